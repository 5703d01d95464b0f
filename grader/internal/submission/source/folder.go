package source

import "os"

// IsFolder reports whether the submission is the folder dir on disk.
func (s *Submission) IsFolder(dir string) bool {
	own, onDisk := s.fsys.(confined)
	if !onDisk {
		return false
	}
	a, errA := os.Stat(string(own))
	b, errB := os.Stat(dir)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
