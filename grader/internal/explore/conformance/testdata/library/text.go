// Random calls of the parts of strings and strconv that are written in Go, not passed to the host.
package main

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"
)

func text() (s string) {
	pieces := []string{"a", "é", " ", "\n", ",", "\xff", "1", "-", "99999999999", "\"", "e"}
	for range draw(6) {
		s += pieces[draw(len(pieces))]
	}
	return s
}

// twice stops one loop over a sequence early, and then starts another.
func twice(sequence iter.Seq[string]) (all []string) {
	for _, most := range []int{draw(4), 100} {
		for s := range sequence {
			all = append(all, s)
			if len(all) > most {
				break
			}
		}
	}
	return all
}

func main() {
	var builders [2]strings.Builder
	reader := strings.NewReader("")
	for range 700 {
		s, separator, n, b := text(), []string{"", ",", "a "}[draw(3)], draw(9)-1, &builders[draw(2)]
		buffer := make([]byte, draw(3))
		calls := []func() any{
			func() any { return twice(strings.Lines(s)) },
			func() any { return twice(strings.SplitSeq(s, separator)) },
			func() any { return twice(strings.SplitAfterSeq(s, separator)) },
			func() any { return twice(strings.FieldsSeq(s)) },
			func() any { return strings.FieldsFunc(s, unicode.IsLetter) },
			func() any { return strings.Map(func(r rune) rune { return r - rune(n*8) }, s) },
			func() any {
				return []any{strings.TrimFunc(s, unicode.IsLetter), strings.LastIndexFunc(s, unicode.IsPrint)}
			},
			func() any { b.WriteString(s); b.WriteRune(rune(n)); return b.String() },
			func() any { b.Grow(n); return []int{b.Len(), b.Cap()} },
			func() any { *b = builders[0]; return b.String() },
			func() any { b.Reset(); return b.Cap() },
			func() any { reader.Reset(s); return reader.Size() },
			func() any { return fmt.Sprint(reader.Read(buffer)) },
			func() any { return fmt.Sprint(reader.ReadAt(buffer, int64(n))) },
			func() any { return fmt.Sprint(reader.ReadByte()) },
			func() any { return fmt.Sprint(reader.ReadRune()) },
			func() any { return []any{reader.UnreadRune(), reader.UnreadByte(), reader.Len()} },
			func() any { return fmt.Sprint(reader.Seek(int64(n), draw(4))) },
			func() any { return fmt.Sprint(reader.WriteTo(new(strings.Builder))) },
			func() any { return fmt.Sprint(strconv.Atoi(s)) },
			func() any { return fmt.Sprint(strconv.ParseUint(s, 3*n, 8*n)) },
			func() any { return fmt.Sprint(strconv.ParseFloat(s, 32)) },
			func() any { return fmt.Sprint(strconv.Unquote(s)) },
		}
		call := draw(len(calls))
		try(fmt.Sprintf("%d %q %q", call, s, separator), func() any { return fmt.Sprintf("%q", fmt.Sprint(calls[call]())) })
	}
}
