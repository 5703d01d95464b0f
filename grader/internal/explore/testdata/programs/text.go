// The strings, strconv, unicode and unicode/utf8 packages.
package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func main() {
	const s = "  Héllo, wörld 42 "
	fmt.Printf("%q %q %q\n", strings.Fields(s), strings.SplitN(s, "l", 3), strings.FieldsFunc(s, unicode.IsLetter))
	fmt.Println(strings.ToUpper(s), strings.Index(s, "w"), strings.Repeat("ab", 2), strings.ReplaceAll(s, "l", "L"), strings.Join([]string{"a", "b"}, "-"))
	fmt.Println(strings.Cut(s, ","))
	fmt.Println(strings.TrimFunc(s, func(r rune) bool { return r < 128 }), strings.LastIndexFunc(s, unicode.IsUpper), strings.Map(unicode.ToLower, s), strings.SplitN(s, "", 0) == nil)
	fmt.Printf("%q %q\n", slices.Collect(strings.Lines("a\n\nb")), slices.Collect(strings.SplitSeq("a,b,", ",")))
	fmt.Println(strings.NewReplacer("l", "1", "ö", "").Replace(s), strings.ToUpperSpecial(unicode.TurkishCase, "iıa"), strings.ToLowerSpecial(unicode.TurkishCase, "IİA"))
	try(func() { strings.Repeat("a", -len(strings.TrimSpace(s))) })

	var b strings.Builder
	b.Grow(4)
	b.WriteByte(0xC3)
	b.Write([]byte{0xA9})
	b.WriteRune('世')
	fmt.Println(b.String(), b.Len())
	try(func() { c := b; c.WriteString("x") })

	r := strings.NewReader("é12345")
	fmt.Println(r.ReadRune())
	fmt.Println(r.UnreadRune(), r.UnreadRune(), r.Len())
	fmt.Println(r.Seek(-3, 2))
	fmt.Println(r.ReadByte())
	fmt.Println(r.ReadAt(make([]byte, 4), 5))
	fmt.Println(r.WriteTo(&b))
	_, err := r.Read(nil)
	fmt.Println(err == io.EOF)

	fmt.Println(strconv.Itoa(-12), strconv.FormatInt(255, 16), strconv.FormatFloat(1.0/3, 'e', 3, 64), strconv.Quote(s), string(strconv.AppendBool(nil, true)), strconv.FormatComplex(1i, 'g', -1, 128))
	for _, text := range []string{"12", "-0x1f", "1e3", "t", "99999999999999999999", `"a\n"`} {
		fmt.Println(strconv.Atoi(text))
		fmt.Println(strconv.ParseInt(text, 0, 8))
		fmt.Println(strconv.ParseUint(text, 1, 8))
		fmt.Println(strconv.ParseFloat(text, 32))
		fmt.Println(strconv.ParseBool(text))
		fmt.Println(strconv.Unquote(text))
		_, err := strconv.Atoi(text)
		fmt.Println(errors.Is(err, strconv.ErrRange), errors.Is(err, strconv.ErrSyntax))
	}
	buffer := make([]byte, 4)
	fmt.Println(utf8.RuneCountInString(s), utf8.Valid([]byte{0xff}), utf8.EncodeRune(buffer, '世'), buffer, utf8.AppendRune(nil, -1))
	fmt.Println(utf8.DecodeRune(buffer))
}
