package source

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/fstest"

	"example.com/synclab/grader/internal/submission/stub"
)

// Found is the work that a search has found, and how sure it is.
type Found struct {
	Work
	// Notes tell of each choice between different versions of the work.
	Notes []string
	// Untouched is set if there is no work, or none but the stub.
	Untouched bool
	// Ambiguous is set if the work is Refused because two answers have an equal claim.
	Ambiguous bool
}

// candidate is what one folder holds of an exercise.
type candidate struct {
	Found
	in      folder
	attempt int
	// upload orders the work within an attempt, where the platform tells how.
	upload int
	// file is the real name of a file that is read under another.
	file string
	// distance grows with how far the work is from where it belongs.
	distance int
}

// Find picks the work on one exercise: anything before the untouched stub, then
// the latest attempt, then what is nearest to exercises/NAME. It never looks at
// how good an answer is, and refuses two that have an equal claim.
func (x *Index) Find(w Wanted) Found {
	found := x.find(w)
	passed := x.passedOver(w, found)
	if found.Missing != "" && passed != nil {
		found.Missing = strings.Join(passed, "; ")
	} else {
		found.Notes = append(found.Notes, passed...)
	}
	return found
}

func (x *Index) find(w Wanted) Found {
	var answers, stubs []candidate
	for _, c := range x.candidates(w) {
		uploads := x.uploads(c.in)
		c.Files, c.Notes = dropTwins(w.own(c.Files), w.Stub, uploads, c.Notes)
		for _, f := range c.Files {
			c.upload = max(c.upload, uploads[path.Base(c.file)], uploads[f.Name])
		}
		if len(c.Files) == 0 && c.Refused == "" {
			continue // it held only tests and the course's files
		}
		c.Untouched = c.Refused == "" && isUntouched(c.Files, w.Stub)
		if c.Untouched {
			stubs = append(stubs, c)
		} else {
			answers = append(answers, c)
		}
	}
	slices.SortStableFunc(answers, func(a, b candidate) int { return cmp.Or(b.attempt-a.attempt, b.upload-a.upload) })
	switch {
	case answers != nil:
		return choose(w, answers)
	case stubs != nil:
		return stubs[0].Found
	case x.overLimit:
		return Found{Work: Work{Refused: "the submission holds too many files to search; put the work in exercises/" + w.Name}}
	}
	return Found{Work: x.missing(w), Untouched: true}
}

// candidates come in the order of their claims.
func (x *Index) candidates(w Wanted) []candidate {
	var all []candidate
	add := func(f folder, distance int, work Work, renamed ...string) {
		c := candidate{Found: Found{Work: work}, in: f, attempt: x.trees[f.tree].Attempt, upload: f.upload, distance: distance}
		if renamed != nil {
			c.file, c.Notes = renamed[0], []string{strings.Join(renamed, ", ") + " was read as Go"}
		}
		if work.Missing == "" {
			all = append(all, c)
		}
	}
	for i, t := range x.trees {
		// Unlike the walk, this follows links, or says what is wrong with them.
		work := inPlace(t.FS, w.Name)
		work.Dir = path.Join(t.Name, work.Dir)
		add(folder{tree: i}, 0, work)
	}
	// Bare files rank below exercises/NAME in the same folder, and files with
	// another ending below all that are named as Go.
	const disguised = 1000
	for _, f := range x.folders {
		distance := 2*(f.depth+f.archives) + 1
		if !f.isExercise() || !strings.EqualFold(path.Base(f.dir), w.Name) {
			work := f.read(f.belonging(w))
			if w.resembles(work.Files) {
				add(f, distance, work)
			}
		} else if f.depth > 2 || f.archives > 0 {
			add(f, 2*(f.depth-2+f.archives), f.read(f.entries))
		}
		work, names := f.readDisguised(w.clause())
		if names != nil && w.resembles(work.Files) {
			add(f, disguised+distance, work, names...)
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(b.attempt-a.attempt, a.distance-b.distance, b.in.version-a.in.version)
	})
	return all
}

// choose takes the first of the answers, and says which different ones it leaves.
func choose(w Wanted, answers []candidate) Found {
	best := answers[0]
	found := best.Found
	for _, other := range answers[1:] {
		switch {
		case other.Refused == best.Refused && (best.Refused != "" || stub.Same(other.Files, best.Files)):
		case other.attempt < best.attempt:
			found = complete(found, other.Work, w.Stub)
		case other.in.tree == best.in.tree && other.upload < best.upload:
			found = complete(found, other.Work, w.Stub)
			found.Notes = append(found.Notes, fmt.Sprintf("%s was taken to replace %s", best.place(), other.place()))
		case other.in.tree != best.in.tree, other.distance == best.distance && other.in.version == best.in.version:
			refusal := fmt.Sprintf("both %s and %s hold work on %s; hand in only one", best.place(), other.place(), w.Name)
			return Found{Work: Work{Refused: refusal}, Ambiguous: true}
		default:
			found.Notes = append(found.Notes, fmt.Sprintf("%s was graded, and not the different work in %s", best.place(), other.place()))
		}
	}
	return found
}

// place names a candidate's folder, or its file if that lies at the top.
func (c candidate) place() string {
	if c.file != "" {
		return c.file
	}
	if c.Dir == "." && len(c.Files) > 0 {
		return c.Files[0].Name
	}
	return c.Dir
}

func (f folder) read(entries []fs.DirEntry) Work {
	work := read(f.fsys, f.dir, entries)
	work.Dir = f.shown
	return work
}

// belonging picks the entries that are part of the exercise. Files that aren't
// Go are kept only if no other package shares the folder.
func (f folder) belonging(w Wanted) []fs.DirEntry {
	isOwn := func(e fs.DirEntry) bool { return w.owns(f, e.Name()) }
	if !slices.ContainsFunc(f.entries, func(e fs.DirEntry) bool { return isGo(e) && !isOwn(e) }) {
		return f.entries
	}
	return slices.DeleteFunc(slices.Clone(f.entries), func(e fs.DirEntry) bool { return !isGo(e) || !isOwn(e) })
}

// readDisguised reads the files that have the exercise's clause but not Go's ending.
func (f folder) readDisguised(clause string) (work Work, names []string) {
	renamed := fstest.MapFS{}
	for _, e := range f.entries {
		if !isDisguised(e) || f.packages[e.Name()] != clause || len(renamed) > MaxFiles {
			continue
		}
		data, err := ReadFile(f.fsys, path.Join(f.dir, e.Name()), MaxFileSize)
		if err != nil {
			continue // its clause was read a moment ago, so it has just gone
		}
		name := strings.TrimSuffix(strings.TrimSuffix(e.Name(), path.Ext(e.Name())), ".go") + ".go"
		renamed[name] = &fstest.MapFile{Data: data}
		names = append(names, path.Join(f.shown, e.Name()))
	}
	work = Read(renamed, ".")
	work.Dir = f.shown
	return work, names
}

// missing says why no work was found, and points at a file with a stray clause.
func (x *Index) missing(w Wanted) Work {
	for _, t := range x.trees {
		work := inPlace(t.FS, w.Name)
		if work.Dir != "" && len(w.own(work.Files)) == 0 {
			return work
		}
	}
	message := "no Go file starts with `package " + w.clause() + "`"
	for _, f := range x.folders {
		for _, e := range f.entries {
			clause := f.packages[e.Name()]
			stem, _ := copyNumber(e.Name())
			if isGo(e) && clause != "" && clause != w.clause() && (clause == "main" || clause != stem && clause != path.Base(f.dir)) && e.Name() != "course.go" {
				return Work{Missing: fmt.Sprintf("%s; %s starts with `package %s`", message, path.Join(f.shown, e.Name()), clause)}
			}
		}
	}
	return Work{Missing: message}
}
