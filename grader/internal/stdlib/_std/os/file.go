//synclab:for File Stdout Stderr

package os

import "synclab/vm"

type File struct{ name string }

var (
	Stdout = &File{"/dev/stdout"}
	Stderr = &File{"/dev/stderr"}
)

func (f *File) Name() string                      { return f.name }
func (f *File) Sync() error                       { return nil }
func (f *File) Write(b []byte) (n int, err error) { return f.WriteString(string(b)) }

func (f *File) WriteString(s string) (n int, err error) {
	vm.Write(s, false)
	return len(s), nil
}
