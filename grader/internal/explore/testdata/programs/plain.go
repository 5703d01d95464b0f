// Plain packages that have no model, and run from GOROOT's source.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"hash/fnv"
	"io"
	"os"
	"path"
	"strings"
)

func main() {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%d one\ntwo\n", 1)
	b.WriteByte('3')
	fmt.Println(b.Len(), bytes.Equal(b.Bytes(), nil), bytes.Contains(b.Bytes(), []byte("two")))
	for lines := bufio.NewScanner(&b); lines.Scan(); {
		fmt.Println(lines.Text())
	}
	all, err := io.ReadAll(io.LimitReader(strings.NewReader("abcdef"), 4))
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	h := fnv.New32a()
	io.WriteString(h, "key")
	fmt.Fprintln(out, string(all), err, h.Sum32(), path.Join("a", "../b"))
}
