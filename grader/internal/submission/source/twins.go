package source

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/submission/stub"
	"example.com/synclab/grader/internal/suite"
)

// Canvas calls a file that is uploaded again NAME-1.go or NAME-UUID.go, and browsers NAME (1).go.
var numbered = regexp.MustCompile(`^(.*?)(?:-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|-(\d{1,3})| ?\((\d{1,3})\))*(?:\.tar)?\.\w+$`)

// copyNumber gives a file's name without ending and copy number, and that number or 0.
func copyNumber(name string) (stem string, number int) {
	m := numbered.FindStringSubmatch(name)
	if m == nil {
		return name, 0
	}
	hyphened, _ := strconv.Atoi(m[2]) // 0 if there is none
	bracketed, _ := strconv.Atoi(m[3])
	return m[1], hyphened + bracketed
}

// IsStub reports whether a file holds the code of one of the stub's files.
func IsStub(file suite.File, stubFiles []suite.File) bool {
	return slices.ContainsFunc(stubFiles, func(s suite.File) bool { return sameCode(s, file) })
}

func isUntouched(files, stubFiles []suite.File) bool {
	isWork := func(f suite.File) bool { return !IsStub(f, stubFiles) && Declares(f) }
	isStub := func(f suite.File) bool { return IsStub(f, stubFiles) }
	return slices.ContainsFunc(files, isStub) && !slices.ContainsFunc(files, isWork)
}

func sameCode(a, b suite.File) bool { return stub.Same([]suite.File{a}, []suite.File{b}) }

// dropTwins leaves out each file that can't be built with another, and plainly
// gives way to it: the stub, a mere copy, or an earlier upload. That is one with
// a lower number in uploads, or where those tell nothing, in its name.
// Other clashes are left for the compiler to report.
func dropTwins(files, stubFiles []suite.File, uploads map[string]int, notes []string) ([]suite.File, []string) {
	if len(files) < 2 {
		return files, notes
	}
	names := make([]identifiers, len(files))
	isStub := make([]bool, len(files))
	for i, f := range files {
		names[i] = namesIn(f)
		isStub[i] = IsStub(f, stubFiles)
	}
	required := namesIn(stubFiles...).declared
	dropped := map[string]bool{}
	for i, f := range files {
		for j, other := range files {
			if i == j || dropped[f.Name] || dropped[other.Name] || !overlap(names[i].declared, names[j].declared) {
				continue
			}
			stem, number := copyNumber(f.Name)
			otherStem, otherNumber := copyNumber(other.Name)
			isEarlier := stem == otherStem && number < otherNumber
			if uploads[f.Name] != uploads[other.Name] {
				bothAnswer := overlap(names[i].declared, required) && overlap(names[j].declared, required)
				isEarlier = uploads[f.Name] < uploads[other.Name] && (stem == otherStem || bothAnswer || covers(names[j].declared, names[i].declared))
			}
			switch {
			case isStub[i] && !isStub[j]:
				dropped[f.Name] = true
			case sameCode(f, other):
				// The later upload stays, since it may replace a third file.
				dropped[f.Name] = cmp.Or(uploads[other.Name]-uploads[f.Name], len(f.Name)-len(other.Name)) >= 0
			case !isStub[j] && isEarlier:
				dropped[f.Name] = true
				notes = append(notes, fmt.Sprintf("%s was taken to replace %s", other.Name, f.Name))
			}
		}
	}
	return slices.DeleteFunc(files, func(f suite.File) bool { return dropped[f.Name] }), notes
}

// complete adds those files of an earlier attempt that the later one can't do
// without, since students often upload again only the file that they changed.
func complete(found Found, earlier Work, stubFiles []suite.File) Found {
	required := namesIn(stubFiles...).declared
	for added := found.Refused == ""; added; {
		added = false
		have := namesIn(found.Files...)
		for _, f := range earlier.Files {
			offered := namesIn(f)
			taken := slices.ContainsFunc(found.Files, func(g suite.File) bool { return g.Name == f.Name })
			if taken || overlap(offered.declared, have.declared) || !overlap(offered.declared, required) && !offered.serves(have) {
				continue
			}
			found.Files = append(slices.Clone(found.Files), f)
			found.Notes = append(found.Notes, f.Name+" was taken from an earlier attempt")
			added = true
			break
		}
	}
	slices.SortFunc(found.Files, func(a, b suite.File) int { return strings.Compare(a.Name, b.Name) })
	size := 0
	for _, f := range found.Files {
		size += len(f.Text)
	}
	if len(found.Files) > MaxFiles || size > MaxTotalSize {
		return Found{Work: Work{Refused: fmt.Sprintf("the attempts together hold more than %d Go files or %d KiB, which is the limit", MaxFiles, MaxTotalSize>>10)}}
	}
	return found
}

// identifiers are the names that some files declare at the top level, a method
// as Type.Name, and all the names that occur in them.
type identifiers struct{ declared, used map[string]bool }

func namesIn(files ...suite.File) identifiers {
	ids := identifiers{map[string]bool{}, map[string]bool{}}
	for _, f := range files {
		file, _ := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution) // what parses will do
		for _, decl := range file.Decls {
			ids.declare(decl)
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				ids.used[id.Name] = true
			}
			return true
		})
	}
	// Any number of files may declare these.
	delete(ids.declared, "init")
	delete(ids.declared, "_")
	return ids
}

func (ids identifiers) declare(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		receiver := ""
		if decl.Recv.NumFields() > 0 {
			receiver = strings.TrimPrefix(types.ExprString(decl.Recv.List[0].Type), "*") + "."
		}
		ids.declared[receiver+decl.Name.Name] = true
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				ids.declared[spec.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					ids.declared[name.Name] = true
				}
			}
		}
	}
}

// serves reports whether other uses a name that ids declares.
func (ids identifiers) serves(other identifiers) bool {
	for name := range ids.declared {
		if other.used[name[strings.LastIndexByte(name, '.')+1:]] {
			return true
		}
	}
	return false
}

func overlap(a, b map[string]bool) bool {
	for name := range a {
		if b[name] {
			return true
		}
	}
	return false
}

func covers(all, some map[string]bool) bool {
	for name := range some {
		if !all[name] {
			return false
		}
	}
	return true
}

// Declares reports whether a file holds more than a package clause, imports and comments.
func Declares(file suite.File) bool { return len(namesIn(file).declared) > 0 }
