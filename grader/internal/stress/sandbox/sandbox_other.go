//go:build !linux

package sandbox

import (
	"context"
	"os/exec"
)

func restrict(*exec.Cmd) {}

func watchMemory(context.Context, int, func()) {}
