// Package terminal finds the report style that suits an output. It stands apart
// from package report so that a student's `go test` need not compile it.
package terminal

import (
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"example.com/synclab/grader/internal/report"
)

// Style gives a terminal its own width, and colour unless NO_COLOR is set or
// TERM is dumb. Any other output gets plain text, as wide as COLUMNS says.
func Style(w io.Writer) report.Style {
	var s report.Style
	s.Width, _ = strconv.Atoi(os.Getenv("COLUMNS"))
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return s
	}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		s.Width = width
	}
	s.Color = os.Getenv("NO_COLOR") == "" && Escapes(f)
	return s
}

// Escapes reports whether f is a terminal that obeys escape sequences.
func Escapes(f *os.File) bool {
	return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
}
