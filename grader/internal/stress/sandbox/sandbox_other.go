//go:build !linux

package sandbox

import (
	"context"
	"os/exec"
	"time"
)

func restrict(*exec.Cmd) {}

func watch(context.Context, int, time.Duration, func(error)) {}
