package cli

import "golang.org/x/sys/unix"

// preferHugePages asks for huge pages for a stretch of the heap, and leaves it as garbage for the program to reuse.
// A short grade otherwise spends a tenth of its time on page faults. A kernel may refuse, which does no harm.
func preferHugePages(size int) { _ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) }
