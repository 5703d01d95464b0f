package generate

import (
	"fmt"
	"go/format"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// support holds the types and functions that templates may mention. A file gets
// each whose mention occurs in it.
var support = []struct{ mention, text string }{
	{"publish(", "func publish(to *atomic.Pointer[node], n *node) { to.Store(n) }"},
	{"node", "type node struct { value int; link *node }"},
	{"pair", "type pair struct{ left, right int }\nfunc (p pair) first() int { return p.left }\nfunc (p *pair) swap() { p.left, p.right = p.right, p.left }"},
	{"next", "func next(n int) int { return (n + 1) % 3 }"},
	{"set(", "func set[T any](to *T, value T) { *to = value }"},
	{"reaches(", "func reaches(n, limit int) bool { return n >= limit }"},
	{"pause(", "func pause(turns int) { for i := 0; i < turns; i++ {} }"},
	{"reader{", "type reader struct{ from *int }\nfunc (r reader) String() string { return string(rune('0' + *r.from)) }"},
	{"writer{", "type writer struct{ to *int }\nfunc (w writer) Error() string { *w.to = 2; return `written` }"},
	{"locker{", "type locker struct{ mu *sync.Mutex }\nfunc (l locker) String() string { l.mu.Lock(); defer l.mu.Unlock(); return `locked` }"},
}

var libraries = []string{"context", "fmt", "math/rand", "os", "runtime", "sync", "sync/atomic", "testing", "time", suite.Module + "/grader/prim"}

var qualifier = regexp.MustCompile(`\w+\.`)

// declare gives the declarations of the variables that code and the helpers
// use, split into those of the package and the statements that open main or New.
func (d *draft) declare(code string) (declarations, opening string) {
	var list, setup string
	for _, v := range variablesIn(code + strings.Join(d.helpers, "")) {
		list += v.name + " " + v.typ + "\n"
		if d.storage == inMain {
			setup += "_ = &$" + v.name + "\n" // a local that is only written would not compile
		}
		if v.setup != "" {
			setup += d.expand(v.setup) + "\n"
		}
	}
	switch d.storage {
	case inStruct:
		return "type Shared struct {\n" + list + "}\n", "s := new(Shared)\n_ = s\n" + setup
	case inMain:
		return "", "var (\n" + list + ")\n" + setup
	}
	return "var (\n" + list + ")\n", setup
}

// file completes code with its helpers and imports, and formats it.
func (d *draft) file(pkg, code string) string {
	code = strings.Join(append([]string{code}, d.helpers...), "\n")
	code = strings.ReplaceAll(code, "$", d.qualified(""))
	for _, s := range support {
		if strings.Contains(code, s.mention) {
			code += "\n" + s.text + "\n"
		}
	}
	header := "package " + pkg + "\n"
	qualifiers := qualifier.FindAllString(code, -1)
	for _, library := range libraries {
		if slices.Contains(qualifiers, path.Base(library)+".") {
			header += fmt.Sprintf("import %q\n", library)
		}
	}
	return formatted(header + code)
}

func formatted(code string) string {
	text, err := format.Source([]byte(code))
	if err != nil {
		panic(fmt.Sprintf("a template is not Go: %v\n%s", err, code))
	}
	return string(text)
}
