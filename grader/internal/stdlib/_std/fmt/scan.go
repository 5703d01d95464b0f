//synclab:for Fscan Fscanln Fscanf Sscan Sscanln Sscanf

package fmt

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"synclab/vm"
	"unicode"
	"unicode/utf8"
)

func Sscan(str string, a ...any) (n int, err error)   { return Fscan(strings.NewReader(str), a...) }
func Sscanln(str string, a ...any) (n int, err error) { return Fscanln(strings.NewReader(str), a...) }

func Sscanf(str string, format string, a ...any) (n int, err error) {
	return Fscanf(strings.NewReader(str), format, a...)
}

func Fscan(r io.Reader, a ...any) (n int, err error) {
	s := scanner{r: r, crossesLines: true}
	n = s.operands(a)
	return n, s.err
}

func Fscanln(r io.Reader, a ...any) (n int, err error) {
	s := scanner{r: r}
	n = s.operands(a)
	for s.err == nil {
		c := s.take()
		if c == '\n' || c == end {
			break
		}
		if !unicode.IsSpace(c) {
			s.fail("expected newline")
		}
	}
	return n, s.err
}

func Fscanf(r io.Reader, format string, a ...any) (n int, err error) {
	s := scanner{r: r}
	for format != "" && s.err == nil {
		c, width := utf8.DecodeRuneInString(format)
		switch {
		case unicode.IsSpace(c):
			rest := strings.TrimLeftFunc(format, unicode.IsSpace)
			s.spaces(format[:len(format)-len(rest)])
			format = rest
		case c != '%':
			s.literal(c, "input does not match format")
			format = format[width:]
		case len(format) == 1:
			s.fail("missing verb: % at end of format string")
		case format[1] == '%':
			s.skipSpace()
			s.literal('%', "missing literal %")
			format = format[2:]
		case n == len(a):
			if format[1] != 'c' {
				s.skipSpace()
			}
			s.fail("too few operands for format '" + format + "'")
		default:
			if s.operand(format[1], a[n]) {
				n++
			}
			format = format[2:]
		}
	}
	if n < len(a) {
		s.fail("too many operands")
	}
	return n, s.err
}

// end stands for the end of the input.
const end = -1

// A scanner reads no more after its first error.
type scanner struct {
	r            io.Reader
	crossesLines bool
	err          error
	ahead        []rune // what has been looked at, in a reader that can't unread
}

func (s *scanner) failWith(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) fail(message string) { s.failWith(errors.New(message)) }

func (s *scanner) take() rune {
	if s.err != nil {
		return end
	}
	if len(s.ahead) > 0 {
		c := s.ahead[0]
		s.ahead = nil
		return c
	}
	c, err := readRune(s.r)
	if err != nil && err != io.EOF {
		s.failWith(err)
	}
	if err != nil {
		return end
	}
	return c
}

func readRune(r io.Reader) (rune, error) {
	if runes, ok := r.(io.RuneScanner); ok {
		c, _, err := runes.ReadRune()
		return c, err
	}
	var b [utf8.UTFMax]byte
	n := 0
	for ; !utf8.FullRune(b[:n]); n++ {
		if _, err := io.ReadFull(r, b[n:n+1]); err != nil {
			return 0, err
		}
	}
	c, _ := utf8.DecodeRune(b[:n])
	return c, nil
}

func (s *scanner) peek() rune {
	c := s.take()
	if runes, ok := s.r.(io.RuneScanner); ok && c != end {
		runes.UnreadRune()
	} else {
		s.ahead = []rune{c}
	}
	return c
}

// while takes the characters of which a test holds.
func (s *scanner) while(holds func(rune) bool) (text string) {
	for c := s.peek(); c != end && holds(c); c = s.peek() {
		text += string(s.take())
	}
	return text
}

// one takes a character if it is in the set.
func (s *scanner) one(set string) string {
	if c := s.peek(); c == end || !strings.ContainsRune(set, c) {
		return ""
	}
	return string(s.take())
}

func isBlank(c rune) bool { return c != '\n' && unicode.IsSpace(c) }
func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func (s *scanner) skipSpace() {
	for s.while(isBlank); s.one("\n") != ""; s.while(isBlank) {
		if !s.crossesLines {
			s.fail("unexpected newline")
		}
	}
}

func (s *scanner) literal(c rune, complaint string) {
	if s.peek() == end {
		s.failWith(io.ErrUnexpectedEOF)
	} else if s.one(string(c)) == "" {
		s.fail(complaint)
	}
}

// spaces matches a format's run of white space.
func (s *scanner) spaces(run string) {
	lines := strings.Count(run, "\n")
	for range lines {
		s.while(isBlank)
		if c := s.take(); c != '\n' && c != end {
			s.fail("newline in format does not match input")
		}
	}
	if c := s.peek(); lines == 0 && c == '\n' {
		s.fail("newline in input does not match format")
	} else if lines == 0 && c != end && !isBlank(c) {
		s.fail("expected space in input to match format")
	}
	if !strings.HasSuffix(run, "\n") {
		s.while(isBlank)
	}
}

func (s *scanner) operands(a []any) (n int) {
	for n < len(a) && s.operand('v', a[n]) {
		n++
	}
	return n
}

// operand scans the common types with their common verbs, and reports whether it has succeeded.
func (s *scanner) operand(verb byte, target any) bool {
	if verb != 'c' {
		s.skipSpace()
	}
	if s.peek() == end {
		s.failWith(io.EOF)
		return false
	}
	switch p := target.(type) {
	case *string:
		set(s, p, s.word(verb))
	case *[]byte:
		set(s, p, []byte(s.word(verb)))
	case *int:
		set(s, p, int(s.integer(verb, 64)))
	case *int64:
		set(s, p, s.integer(verb, 64))
	case *int32:
		set(s, p, int32(s.integer(verb, 32)))
	case *float64:
		set(s, p, s.float(verb, 64))
	case *float32:
		set(s, p, float32(s.float(verb, 32)))
	default:
		vm.Unsupported("scanning into a " + vm.Format("%T", target))
	}
	return s.err == nil
}

func set[T any](s *scanner, target *T, value T) {
	if s.err == nil {
		*target = value
	}
}

func needVerb(verb byte, modelled string) {
	if strings.IndexByte(modelled, verb) < 0 {
		vm.Unsupported("scanning with %" + string(rune(verb)))
	}
}

func (s *scanner) word(verb byte) string {
	needVerb(verb, "sv")
	return s.while(func(c rune) bool { return !unicode.IsSpace(c) })
}

func (s *scanner) integer(verb byte, bits int) int64 {
	needVerb(verb, "cdv")
	if verb == 'c' {
		return int64(s.take())
	}
	sign := s.one("+-")
	if s.peek() == end {
		s.failWith(io.EOF)
	}
	digits := s.while(isDigit)
	if verb == 'v' && (len(digits) > 1 && digits[0] == '0' || digits == "0" && s.one("bBoOxX") != "" || s.one("_") != "") {
		vm.Unsupported("scanning a number that has a base prefix or an underscore")
	}
	if digits == "" {
		s.fail("expected integer")
	}
	n, err := strconv.ParseInt(sign+digits, 10, 64)
	s.failWith(err)
	if n<<(64-bits)>>(64-bits) != n {
		s.fail("integer overflow on token " + sign + digits)
	}
	return n
}

func (s *scanner) float(verb byte, bits int) float64 {
	needVerb(verb, "efgv")
	text := s.one("+-")
	text += s.while(isDigit)
	if s.one(".") != "" {
		text += "." + s.while(isDigit)
	}
	if e := s.one("eE"); e != "" {
		text += e + s.one("+-") + s.while(isDigit)
	}
	if s.one("iInNpPxX_") != "" {
		vm.Unsupported("scanning a float that is not plain decimal")
	}
	f, err := strconv.ParseFloat(text, bits)
	s.failWith(err)
	return f
}
