package load

import (
	"go/version"
	"os"
	"path/filepath"
	"strings"

	"example.com/synclab/grader/internal/stdlib"
)

// modelledRelease is the release of Go whose library the models follow.
const modelledRelease = "go1.26"

// matchingGoroot returns the root of a Go installation of the modelled release, or "".
// Another release's source might need what the models lack, or sort in another way.
func matchingGoroot() string {
	root := findGoroot()
	if root == "" {
		return ""
	}
	text, _ := os.ReadFile(filepath.Join(root, "VERSION")) // no file, no match
	release, _, _ := strings.Cut(string(text), "\n")
	if version.Lang(strings.TrimSpace(release)) != modelledRelease {
		return ""
	}
	return root
}

// useRealSource gives u Go's own source in place of a model that only stands in for it. It reports whether it could.
func (l *loader) useRealSource(u *unit, model stdlib.Model) bool {
	root := matchingGoroot()
	if root == "" {
		return false
	}
	files := parseStandard(l.program.Fset, root, u.path)
	if len(files) == 0 {
		return false
	}
	u.real = index(files, true)
	u.real.modelled = declaredNames(model.Patches)
	for _, f := range model.Patches {
		l.addFile(u, f.Name, f.Text)
	}
	return true
}
