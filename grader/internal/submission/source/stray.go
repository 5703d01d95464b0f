package source

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// asideFolder is a folder whose files are never graded, with the reason.
type asideFolder struct {
	folder
	why string
}

// stray is a Go file that may be an answer though it is not graded.
type stray struct {
	in           folder
	name, clause string
	// why is empty if the file's place and name are in order.
	why string
}

// listStrays lists the Go files of the searched folders, and as many of the others as the limits allow.
func listStrays(searched []folder, aside []asideFolder) []stray {
	var strays []stray
	peeks := 0
	add := func(f folder, why string) {
		for _, e := range f.entries {
			name := e.Name()
			if e.IsDir() || name[0] == '.' || !strings.HasSuffix(name, ".go") {
				continue
			}
			s := stray{f, name, f.packages[name], why}
			if why == "" && skipped(name) {
				s.why = "Go skips a file whose name starts with _"
			}
			if s.why == "" && strings.HasSuffix(name, "_test.go") {
				s.why = "Go takes a file whose name ends in _test.go for a test"
			}
			if s.why != "" && peeks < maxPeeks {
				peeks++
				s.clause = packageOf(f.fsys, path.Join(f.dir, name))
			}
			strays = append(strays, s)
		}
	}
	for _, f := range searched {
		add(f, "")
	}
	for i := 0; i < min(len(aside), maxFolders); i++ {
		f := aside[i]
		f.entries, _ = list(f.fsys, f.dir) // it is not graded in any case
		add(f.folder, f.why)
		for _, e := range f.entries {
			if e.IsDir() && !slices.Contains(toolFolders, e.Name()) {
				aside = append(aside, asideFolder{f.sub(e.Name()), f.why})
			}
		}
	}
	return strays
}

// passedOver says of the files that look like an answer, and differ from the
// graded ones, why no search takes them.
func (x *Index) passedOver(w Wanted, graded Found) []string {
	const most = 3 // notes; one is enough to bring the instructor
	required := namesIn(w.Stub...).declared
	delete(required, "main")
	strays := x.strays
	if graded.Untouched && len(required) > 0 {
		strays = slices.Concat(strays, x.reservedStrays())
	}
	var notes []string
	for _, s := range strays {
		isTold := graded.Missing != "" && s.why == "" && s.clause != w.clause() // Missing names a wrong clause
		if len(notes) == most || isTold || !s.mayBelong(w) {
			continue
		}
		data, _ := ReadFile(s.in.fsys, path.Join(s.in.dir, s.name), MaxFileSize) // what can't be read declares nothing
		text, _ := Decode(data)
		why := s.reason(w, text)
		if why == "" {
			continue
		}
		own := w.own([]suite.File{{Name: strings.Replace(s.name, "_test.go", ".go", 1), Text: text}})
		if len(own) == 0 || !overlap(namesIn(own...).declared, required) || IsStub(own[0], w.Stub) {
			continue
		}
		if !slices.ContainsFunc(graded.Files, func(f suite.File) bool { return sameCode(f, own[0]) }) {
			notes = append(notes, fmt.Sprintf("%s was not graded: %s", path.Join(s.in.shown, s.name), why))
		}
	}
	return notes
}

// mayBelong goes by names, since several exercises declare the same API.
func (s stray) mayBelong(w Wanted) bool {
	if s.in.isExercise() && !strings.EqualFold(path.Base(s.in.dir), w.Name) {
		return false
	}
	isNamed := strings.Contains(strings.ToLower(s.name+" "+s.clause), w.Name)
	return s.clause == w.clause() || s.clause == "main" || isNamed
}

// reason is empty for a file that the search has considered.
func (s stray) reason(w Wanted, text string) string {
	switch {
	case s.why != "":
		return s.why
	case ignored(text):
		return "it has a //go:build ignore line"
	case !s.in.isExercise() && !w.owns(s.in, s.name):
		return fmt.Sprintf("it starts with `package %s`, not `package %s`", s.clause, w.clause())
	}
	return ""
}
