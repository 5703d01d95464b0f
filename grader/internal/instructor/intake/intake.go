// Package intake finds the submissions in a folder of clones, archives and
// platform downloads, and what each tells of whose it is.
package intake

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/submission/archive"
	"example.com/synclab/grader/internal/submission/handin"
)

// Entry is one student's hand-in.
type Entry struct {
	// Claim's Name is the folder's name, the file's without its ending, or what
	// the names of a platform's files share.
	roster.Claim
	HandIn handin.HandIn
	// Label tells the entry from every other in its folder.
	Label string
	// Login is the username that the entry stands for when there is no roster. It may be empty.
	Login string
	// Stray marks a file, such as a PDF, that is a hand-in only if it bears a student's name.
	Stray bool
}

// List gives the submissions in dir by name. It passes over the given paths,
// such as the roster, if they lie in dir.
func List(dir string, except ...string) ([]Entry, error) {
	dir = unwrap(dir)
	handIns, err := handin.List(dir)
	if err != nil {
		return nil, fmt.Errorf("can't list the submissions: %w", err)
	}
	submitted, err := readGradescope(dir)
	if err != nil {
		return nil, err
	}
	fromBrightspace := slices.ContainsFunc(handIns, func(h handin.HandIn) bool { return h[0].Platform == handin.Brightspace })
	var entries []Entry
	for _, h := range handIns {
		name := filepath.Base(h[0].Path)
		switch {
		case isLitter(name), name == gradescopeFile, name == "index.html" && fromBrightspace:
		case slices.ContainsFunc(except, func(path string) bool { return sameFile(path, h[0].Path) }):
		case submitted[name].Submitters != nil:
			entries = append(entries, submitted[name].entry(h[0]))
		default:
			entries = append(entries, entryOf(h))
		}
	}
	findBlackboardLogins(entries)
	return entries, nil
}

// ListFor is [List], but goes into a folder that wraps the whole class: one that
// stands alone, is nobody's on the roster, and holds somebody's work. list may be nil.
func ListFor(list *roster.Roster, dir string, except ...string) ([]Entry, error) {
	outer, err := List(dir, except...)
	if err != nil || list == nil {
		return outer, err
	}
	const deepest = 4 // as in home/ann/os/lab1; it also ends a loop of links
	entries := outer
	for range deepest + 1 {
		if namesStudent(list, entries) {
			return entries, nil
		}
		entries = slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return e.Stray })
		if len(entries) != 1 || entries[0].HandIn[0].Platform != "" {
			break
		}
		entries, _ = List(entries[0].HandIn[0].Path, except...) // if it is a file, it holds none
	}
	return outer, nil
}

func namesStudent(list *roster.Roster, entries []Entry) bool {
	claims := make([]roster.Claim, len(entries))
	for i, e := range entries {
		claims[i] = e.Claim
	}
	return slices.ContainsFunc(list.Match(claims), func(m roster.Match) bool { return m.Students != nil || m.Maybe != nil })
}

func entryOf(h handin.HandIn) Entry {
	u := h[0]
	base, person := Text(filepath.Base(u.Path)), Text(u.Person)
	info, err := os.Stat(u.Path)
	isFolder := err != nil || info.IsDir() // opening a broken link says what is wrong with it
	e := Entry{HandIn: h, Label: base}
	e.Name = strings.TrimSuffix(base, ".git") // a bare clone
	if !isFolder {
		e.Name = strings.TrimSuffix(stem(base), ".go")
	}
	switch u.Platform {
	case handin.Canvas:
		e.Owners = []roster.Student{{Name: person, CanvasID: u.Number}}
		if len(h) > 1 || !isFolder && archive.Ending(base) == "" {
			e.Name = base[:strings.Index(base, "_"+u.Number+"_")+1] + u.Number
		}
	case handin.Moodle:
		e.Owners = []roster.Student{{Name: person, Participant: u.Number}}
		if len(h) > 1 {
			e.Name = person + "_" + u.Number
		}
	case handin.Brightspace:
		owner := roster.Student{Name: person}
		// Some sites put the username or the ID before the name.
		if id, name, ok := strings.Cut(person, " - "); ok {
			owner = roster.Student{Name: name, Username: id}
		}
		e.Owners = []roster.Student{owner}
		e.Name = person + " " + u.Number
	case handin.Blackboard:
		e.Name = person // the roster finds the username after the title, as after any prefix
	default:
		e.Login = e.Name
		e.Stray = !isFolder && archive.Ending(base) == "" && !strings.Contains(strings.ToLower(base)+".", ".go.")
	}
	if len(h) > 1 {
		e.Label = e.Name
	}
	return e
}

func stem(name string) string {
	ending := archive.Ending(name)
	if ending != "" {
		return name[:len(name)-len(ending)]
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// findBlackboardLogins takes for the title what all of Blackboard's names share, up to an underscore.
func findBlackboardLogins(entries []Entry) {
	var own []*Entry
	for i := range entries {
		if entries[i].HandIn[0].Platform == handin.Blackboard {
			own = append(own, &entries[i])
		}
	}
	if own == nil {
		return
	}
	title := own[0].Name[:strings.LastIndexByte(own[0].Name, '_')+1]
	for slices.ContainsFunc(own, func(e *Entry) bool { return !strings.HasPrefix(e.Name, title) }) {
		title = title[:strings.LastIndexByte(title[:len(title)-1], '_')+1]
	}
	for _, e := range own {
		e.Login = strings.TrimPrefix(e.Name, title)
	}
}

// unwrap goes into the one folder that a bulk download may have been unpacked to.
func unwrap(dir string) string {
	items, _ := os.ReadDir(dir) // List reports the failure
	items = slices.DeleteFunc(items, func(item os.DirEntry) bool { return isLitter(item.Name()) })
	if len(items) != 1 || handin.ParseUpload(items[0].Name()).Platform != "" {
		return dir
	}
	inner := filepath.Join(dir, items[0].Name())
	handIns, _ := handin.List(inner) // if it is a file, it holds none
	if slices.ContainsFunc(handIns, func(h handin.HandIn) bool { return h[0].Platform != "" || h[0].Name == gradescopeFile }) {
		return inner
	}
	return dir
}

// isLitter tells what a file manager leaves in a folder.
func isLitter(name string) bool {
	return name[0] == '.' || name == "__MACOSX" || name == "Thumbs.db" || name == "desktop.ini"
}

// Text makes a file's name the same text on every system.
func Text(name string) string { return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd")) }

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
