package source

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

// Limits on the search for work that is out of place.
const (
	maxDepth    = 5
	maxFolders  = 500
	maxPeeks    = 500 // files read for their package clause
	maxArchives = 3   // one inside another
)

// graderFolders hold, in a handout, files that may be named like an exercise.
var graderFolders = []string{"cmd", "grader", "internal"}

// courseFolders hold a handout's own copy of the exercises, which a student may edit by mistake.
var courseFolders = []string{"_course", "_stubs"}

// toolFolders are filled by programs, and never hold a student's answer.
var toolFolders = []string{"vendor", "__MACOSX", ".git", ".cache", ".history", ".idea", ".vscode"}

// Tree is one part of a hand-in, such as a folder or the files of one upload.
type Tree struct {
	FS fs.FS
	// Name tells the tree from the others in messages. It may be empty.
	Name string
	// Attempt orders the trees: work in a higher one replaces that in a lower.
	Attempt int
	// Uploaded numbers the files at its top in the order of their upload, if that is known.
	Uploaded map[string]int
}

// Unpacker opens a file of fsys as a tree. It returns nil for a file that is no archive.
type Unpacker func(fsys fs.FS, name string) (fs.FS, error)

// Index lists the folders of a hand-in and the package of each Go file in
// them, so that work is found wherever it was put.
type Index struct {
	trees   []Tree
	folders []folder // shallowest first
	// Seen has the paths of the files that were met, shallowest first.
	Seen []string
	// Unread says of each archive that could not be opened why not.
	Unread []string
	// Deep is set if some folder lay too deep to be searched.
	Deep bool

	// aside are the folders that are not searched, and strays the Go files that no search takes.
	aside  []asideFolder
	strays []stray
	// reserved are the folders that belong to the handout. Their files are
	// listed only for a search that finds no work.
	reserved       []asideFolder
	reservedStrays func() []stray

	peeks     int
	overLimit bool
}

// folder is a folder of a tree, or of an archive in one.
type folder struct {
	fsys  fs.FS
	dir   string // in fsys
	shown string // from the top of the hand-in
	tree  int
	// depth counts the folders above it, and archives the archives round it.
	depth, archives int
	// version is the copy number in the name of the innermost of those archives.
	version int
	// upload is the number in Tree.Uploaded of the outermost.
	upload int

	entries  []fs.DirEntry
	packages map[string]string // by file name
}

// NewIndex walks the trees level by level. With a nil unpack, archives stay shut.
func NewIndex(trees []Tree, unpack Unpacker) *Index {
	x := &Index{trees: trees}
	var queue []folder
	for i, t := range trees {
		queue = append(queue, folder{fsys: t.FS, dir: ".", shown: path.Clean(t.Name), tree: i})
	}
	for i := 0; i < len(queue); i++ {
		if i == maxFolders {
			x.overLimit = true
			break
		}
		f := queue[i]
		entries, err := list(f.fsys, f.dir)
		if err != nil {
			x.Unread = append(x.Unread, err.Error())
			continue
		}
		f.entries = entries
		f.packages = x.readClauses(f)
		x.folders = append(x.folders, f)
		queue = append(queue, x.subfolders(f)...)
		if unpack != nil {
			queue = append(queue, x.archives(f, unpack)...)
		}
	}
	x.strays = listStrays(x.folders, x.aside)
	x.reservedStrays = sync.OnceValue(func() []stray { return listStrays(nil, x.reserved) })
	return x
}

func (x *Index) readClauses(f folder) map[string]string {
	packages := map[string]string{}
	for _, e := range f.entries {
		if e.IsDir() || e.Name()[0] == '.' {
			continue
		}
		x.Seen = append(x.Seen, path.Join(f.shown, e.Name()))
		if !isGo(e) && !isDisguised(e) {
			continue
		}
		x.peeks++
		if x.peeks > maxPeeks {
			x.overLimit = true
			continue
		}
		packages[e.Name()] = packageOf(f.fsys, path.Join(f.dir, e.Name()))
	}
	return packages
}

func (x *Index) subfolders(f folder) []folder {
	handout := slices.ContainsFunc(f.entries, func(e fs.DirEntry) bool { return slices.Contains(courseFolders, e.Name()) })
	var below []folder
	for _, e := range f.entries {
		name := e.Name()
		if e.IsDir() && name[0] == '_' && !handout && name != "__MACOSX" {
			x.Seen = append(x.Seen, path.Join(f.shown, name)+"/") // Go skips it, but the work may be there
		}
		if !e.IsDir() || slices.Contains(toolFolders, name) {
			continue
		}
		if handout && name == "grader" {
			continue // its own semaphores would be taken for a student's
		}
		sub := f.sub(name)
		if slices.Contains(courseFolders, name) || handout && slices.Contains(graderFolders, name) {
			x.reserved = append(x.reserved, asideFolder{sub, name + "/ belongs to the handout"})
			continue
		}
		if skipped(name) {
			x.aside = append(x.aside, asideFolder{sub, "Go skips a folder whose name starts with " + name[:1]})
			continue
		}
		// exercises/NAME may stand in the deepest folder that is searched.
		if sub.depth <= maxDepth || sub.depth == maxDepth+1 && strings.EqualFold(name, "exercises") || sub.depth <= maxDepth+2 && sub.isExercise() {
			below = append(below, sub)
		} else {
			x.Deep = true
			x.aside = append(x.aside, asideFolder{sub, "it lies too deep to be searched"})
		}
	}
	return below
}

func (f folder) sub(name string) folder {
	return folder{
		fsys: f.fsys, dir: path.Join(f.dir, name), shown: path.Join(f.shown, name),
		tree: f.tree, depth: f.depth + 1, archives: f.archives, version: f.version, upload: f.upload,
	}
}

func (x *Index) archives(f folder, unpack Unpacker) []folder {
	var inside []folder
	for _, e := range f.entries {
		if !e.Type().IsRegular() || e.Name()[0] == '.' {
			continue
		}
		shown := path.Join(f.shown, e.Name())
		fsys, err := unpack(f.fsys, path.Join(f.dir, e.Name()))
		switch {
		case err != nil:
			x.Unread = append(x.Unread, "can't open "+shown+": "+err.Error())
		case fsys == nil:
		case f.archives == maxArchives:
			x.Unread = append(x.Unread, shown+" lies inside too many other archives: unpack it")
		default:
			_, version := copyNumber(e.Name())
			inside = append(inside, folder{
				fsys: fsys, dir: ".", shown: shown, tree: f.tree, depth: f.depth, archives: f.archives + 1,
				version: version, upload: max(f.upload, x.uploads(f)[e.Name()]),
			})
		}
	}
	return inside
}

// isExercise reports whether the folder is some exercises/NAME.
func (f folder) isExercise() bool { return strings.EqualFold(path.Base(path.Dir(f.dir)), "exercises") }

// uploads is Tree.Uploaded for the files of f.
func (x *Index) uploads(f folder) map[string]int {
	if f.depth+f.archives > 0 {
		return nil
	}
	return x.trees[f.tree].Uploaded
}

// MayHoldWork reports whether a search could read the file at this path as Go.
// A reader of archives need keep no other file's content.
func MayHoldWork(name string) bool {
	parts := strings.Split(name, "/")
	ext := strings.ToLower(path.Ext(name))
	isTools := func(part string) bool { return slices.Contains(toolFolders, part) }
	return (ext == ".go" || ext == ".txt") && !slices.ContainsFunc(parts, isTools)
}

// isDisguised reports whether a file could be Go under another ending, as
// after Notepad or a mail filter: lock.GO, lock.go.txt or lock.txt.
func isDisguised(e fs.DirEntry) bool {
	return !e.IsDir() && path.Ext(e.Name()) != ".go" && !skipped(e.Name()) && MayHoldWork(e.Name())
}

func packageOf(fsys fs.FS, name string) string {
	data, err := ReadFile(fsys, name, MaxFileSize)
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
