package source

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// Limits on the search for work that is out of place.
const (
	maxDepth   = 5
	maxFolders = 500
	maxPeeks   = 500 // Go files read for their package clause
)

// graderFolders hold, in a handout, files that may be named like an exercise.
var graderFolders = []string{"cmd", "grader", "internal"}

// search looks for the exercise level by level, and takes the shallowest find.
// Two finds at one level are refused, since either could be the answer.
func (s *Submission) search(exercise string) Work {
	level, visited, peeks := []string{"."}, 0, 0
	for depth := 0; depth <= maxDepth && len(level) > 0; depth++ {
		var found []Work
		var next []string
		for _, dir := range level {
			entries, err := list(s.fsys, dir)
			if err != nil {
				continue
			}
			if visited++; visited > maxFolders || peeks > maxPeeks {
				return Work{Refused: fmt.Sprintf("the submission holds too many files to search; put the work in exercises/%s", exercise)}
			}
			work := s.inPlace(dir, exercise)
			if work.Missing != "" {
				work = read(s.fsys, dir, s.belonging(dir, entries, exercise, &peeks))
			}
			if work.Missing == "" {
				found = append(found, work)
			}
			handout := slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == "_course" || e.Name() == "_stubs" })
			for _, e := range entries {
				ours := e.Name() == "vendor" || handout && slices.Contains(graderFolders, e.Name())
				if e.IsDir() && !skipped(e.Name()) && !ours {
					next = append(next, path.Join(dir, e.Name()))
				}
			}
		}
		if len(found) > 1 {
			return Work{Refused: fmt.Sprintf("both %s and %s hold work on %s; hand in only one", found[0].Dir, found[1].Dir, exercise)}
		} else if len(found) == 1 {
			return found[0]
		}
		level = next
	}
	return Work{Missing: "no file says package " + exercise}
}

// belonging picks the entries of a folder that are part of the exercise. A file
// named after it is one whatever its package clause, so that a wrong clause is
// reported. Other files are kept only if no other package shares the folder.
func (s *Submission) belonging(dir string, entries []fs.DirEntry, exercise string, peeks *int) []fs.DirEntry {
	own := slices.DeleteFunc(slices.Clone(entries), func(e fs.DirEntry) bool {
		if !isGo(e) {
			return true
		}
		if strings.EqualFold(e.Name(), exercise+".go") {
			return false
		}
		*peeks++
		return *peeks > maxPeeks || s.packageOf(path.Join(dir, e.Name())) != exercise
	})
	others := slices.DeleteFunc(slices.Clone(entries), isGo)
	if len(own)+len(others) == len(entries) {
		return entries
	}
	return own
}

func (s *Submission) packageOf(name string) string {
	data, err := ReadFile(s.fsys, name, MaxFileSize)
	if err != nil {
		return ""
	}
	text, _ := Decode(data)
	file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	return file.Name.Name
}
