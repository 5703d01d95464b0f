package source

import "os"

// FoundIn is [FromWork] for work that was found in a folder on disk.
func FoundIn(folder string, works map[string]Work) *Submission {
	return &Submission{works: works, folder: folder}
}

// IsFolder reports whether the submission is the folder dir on disk.
func (s *Submission) IsFolder(dir string) bool {
	folder := s.folder
	if own, onDisk := s.fsys.(confined); onDisk {
		folder = string(own)
	}
	a, errA := os.Stat(folder)
	b, errB := os.Stat(dir)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
