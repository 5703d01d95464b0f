package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode turns a text file as an editor saved it into UTF-8 with LF line ends
// and no byte-order mark. Bytes that aren't Unicode are read as Windows-1252,
// and legacy reports that guess: for another code page it garbles comments and
// strings, but keeps different strings different.
//
// It does without golang.org/x/text, which a student's first `go test` would
// have to download.
func Decode(data []byte) (text string, legacy bool) {
	if order := utf16Order(data); order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	} else if legacy = !utf8.Valid(data); legacy {
		text = fromWindows1252(data)
	} else {
		text = string(data)
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS tools
	if !strings.Contains(text, "\r") {
		return text, legacy
	}
	if !strings.Contains(text, "\n") {
		return strings.ReplaceAll(text, "\r", "\n"), legacy
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n").Replace(text), legacy
}

// utf16Order returns nil unless data has UTF-16's byte-order mark, or starts
// with an ASCII character in UTF-16.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// fromWindows1252 keeps what is valid UTF-8, since files do get both.
func fromWindows1252(data []byte) string {
	// Where the code page differs from Latin-1: 0x80 to 0x9f.
	high := []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			if r = rune(data[0]); r < 0xa0 {
				r = high[r-0x80]
			}
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
