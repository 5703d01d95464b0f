//go:build unix

package scratch

import (
	"os/exec"
	"syscall"
)

// stopWithChildren makes cancelling the go command end its compilers too.
func stopWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
