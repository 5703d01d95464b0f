//go:build !unix

package scratch

import (
	"os/exec"
	"time"
)

// stopWithChildren gives the compilers of a cancelled go command time to let go of their files.
func stopWithChildren(cmd *exec.Cmd) { cmd.WaitDelay = 5 * time.Second }
