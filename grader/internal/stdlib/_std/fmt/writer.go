//synclab:for Fprint Fprintf Fprintln Append Appendf Appendln
//synclab:needs Sprint

package fmt

import (
	"io"
	"os"
	"synclab/vm"
)

// unheard reports whether a print may be left undone: one to the console is as free as Print.
func unheard(w io.Writer, a []any) bool {
	_, console := w.(*os.File)
	return console && vm.Unheard(a)
}

func Fprint(w io.Writer, a ...any) (n int, err error) {
	if unheard(w, a) {
		return
	}
	return w.Write([]byte(Sprint(a...)))
}

func Fprintln(w io.Writer, a ...any) (n int, err error) {
	if unheard(w, a) {
		return
	}
	return w.Write([]byte(Sprintln(a...)))
}

func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	if unheard(w, a) {
		return
	}
	return w.Write([]byte(Sprintf(format, a...)))
}

func Append(b []byte, a ...any) []byte                 { return append(b, Sprint(a...)...) }
func Appendln(b []byte, a ...any) []byte               { return append(b, Sprintln(a...)...) }
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }
