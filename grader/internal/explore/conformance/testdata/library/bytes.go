// Random calls of bytes, io and unicode's tables.
package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode"
)

func text() []byte {
	s, pieces := "", []string{"a", "é", " ", "\n", ",", "\xff", "한"}
	for range draw(6) {
		s += pieces[draw(len(pieces))]
	}
	return []byte(s)
}

func show(results ...any) { fmt.Println(results...) }

func main() {
	for range 12 {
		s, sep := text(), []string{"", ",", "a", " "}[draw(4)]
		show(bytes.SplitN(s, []byte(sep), draw(4)-1), bytes.SplitAfter(s, []byte(sep)), bytes.Fields(s), slices.Collect(bytes.Lines(s)))
		show(bytes.Trim(s, sep), bytes.TrimSpace(s), bytes.TrimPrefix(s, []byte(sep)), bytes.ToUpper(s), bytes.Join([][]byte{s, s}, []byte(sep)))
		show(bytes.Cut(s, []byte(sep)))
		show(bytes.IndexFunc(s, func(r rune) bool { return unicode.In(r, unicode.Hangul, unicode.Punct, unicode.White_Space) }))

		var copied bytes.Buffer
		r := io.TeeReader(io.MultiReader(bytes.NewReader(s), bytes.NewBuffer(text())), io.MultiWriter(&copied, io.Discard))
		show(io.ReadFull(r, make([]byte, draw(4))))
		show(io.CopyN(io.Discard, r, int64(draw(4))))
		show(io.ReadAll(r))
		show(copied.Bytes())
	}
	var b bytes.Buffer
	for range 100 {
		switch draw(9) {
		case 0, 1:
			show(b.Write(text()))
		case 2:
			show(b.Read(make([]byte, draw(3))))
		case 3:
			show(b.ReadRune())
		case 4:
			show(b.ReadBytes(','))
		case 5:
			show(b.UnreadRune())
		case 6:
			show(b.ReadByte())
			show(b.UnreadByte())
		case 7:
			try("Truncate", func() any { b.Truncate(draw(5)); return b.Len() })
		case 8:
			show(b.WriteTo(io.Discard))
		}
	}
}
