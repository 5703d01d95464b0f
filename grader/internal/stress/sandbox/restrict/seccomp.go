//go:build linux && (amd64 || arm64)

package restrict

import (
	"runtime"
	"syscall"
	"unsafe"
)

// maxData bounds the writable address space, most of which is the race
// detector's and is never touched. It stops one absurdly large allocation.
const maxData = 4 << 30

const (
	noNewPrivileges = 38 // prctl
	setFilter       = 1  // seccomp
	allThreads      = 1

	allow  = 0x7fff0000
	refuse = 0x00050000 | uint32(syscall.ENOSYS)

	// Offsets in struct seccomp_data.
	callNumber    = 0
	architecture  = 4
	firstArgument = 16
)

// needed lists the calls of the Go runtime, the race detector and C's threads.
var needed = []uint32{
	syscall.SYS_FUTEX, syscall.SYS_NANOSLEEP, syscall.SYS_SCHED_YIELD, syscall.SYS_READ, syscall.SYS_WRITE,
	syscall.SYS_MMAP, syscall.SYS_MUNMAP, syscall.SYS_MPROTECT, syscall.SYS_MADVISE, syscall.SYS_BRK,
	syscall.SYS_RT_SIGRETURN, syscall.SYS_RT_SIGPROCMASK, syscall.SYS_RT_SIGACTION, syscall.SYS_SIGALTSTACK,
	syscall.SYS_CLOCK_GETTIME, syscall.SYS_CLOCK_NANOSLEEP, syscall.SYS_GETTIMEOFDAY, syscall.SYS_GETRUSAGE,
	syscall.SYS_EPOLL_CREATE1, syscall.SYS_EPOLL_CTL, syscall.SYS_EPOLL_PWAIT, syscall.SYS_EVENTFD2,
	syscall.SYS_GETPID, syscall.SYS_GETTID, syscall.SYS_SCHED_GETAFFINITY, syscall.SYS_SET_ROBUST_LIST,
	syscall.SYS_RESTART_SYSCALL, syscall.SYS_CLOSE, syscall.SYS_EXIT, syscall.SYS_EXIT_GROUP, sysRseq,
}

// enter ignores errors: a system that lacks one wall still has the others.
func enter() {
	lower(syscall.RLIMIT_CORE, 0)
	lower(syscall.RLIMIT_FSIZE, 0)
	lower(syscall.RLIMIT_DATA, maxData)

	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	filter := program()
	header := syscall.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	_, _, _ = syscall.RawSyscall6(syscall.SYS_PRCTL, noNewPrivileges, 1, 0, 0, 0, 0)
	_, _, _ = syscall.RawSyscall(sysSeccomp, setFilter, allThreads, uintptr(unsafe.Pointer(&header)))
}

func lower(resource int, to uint64) {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) == nil && limit.Cur > to {
		_ = syscall.Setrlimit(resource, &syscall.Rlimit{Cur: to, Max: to})
	}
}

func program() []syscall.SockFilter {
	load := func(offset uint32) syscall.SockFilter {
		return syscall.SockFilter{Code: syscall.BPF_LD | syscall.BPF_W | syscall.BPF_ABS, K: offset}
	}
	jump := func(test uint16, k uint32, ifSo, ifNot uint8) syscall.SockFilter {
		return syscall.SockFilter{Code: syscall.BPF_JMP | test | syscall.BPF_K, K: k, Jt: ifSo, Jf: ifNot}
	}
	yes := syscall.SockFilter{Code: syscall.BPF_RET | syscall.BPF_K, K: allow}
	no := syscall.SockFilter{Code: syscall.BPF_RET | syscall.BPF_K, K: refuse}

	p := []syscall.SockFilter{load(architecture), jump(syscall.BPF_JEQ, auditArch, 1, 0), no, load(callNumber)}
	for _, call := range append(needed, neededHere...) {
		p = append(p, jump(syscall.BPF_JEQ, call, 0, 1), yes)
	}
	return append(p,
		// Threads but no processes, and signals only to itself.
		jump(syscall.BPF_JEQ, syscall.SYS_CLONE, 0, 4), load(firstArgument), jump(syscall.BPF_JSET, syscall.CLONE_THREAD, 0, 1), yes, no,
		jump(syscall.BPF_JEQ, syscall.SYS_TGKILL, 0, 3), load(firstArgument), jump(syscall.BPF_JEQ, uint32(syscall.Getpid()), 0, 1), yes, no,
	)
}
