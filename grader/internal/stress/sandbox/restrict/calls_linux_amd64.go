package restrict

import "syscall"

const (
	auditArch  = 0xc000003e
	sysSeccomp = 317
	sysRseq    = 334
)

var neededHere = []uint32{syscall.SYS_ARCH_PRCTL}
