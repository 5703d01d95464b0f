//go:build !linux

package confine

import (
	"context"
	"os/exec"
)

func restrict(*exec.Cmd) {}

func watchMemory(context.Context, int, func()) {}
