//synclab:for Formatter State FormatString

package fmt

type State interface {
	Write(b []byte) (n int, err error)
	Width() (wid int, ok bool)
	Precision() (prec int, ok bool)
	Flag(c int) bool
}

type Formatter interface{ Format(f State, verb rune) }

// dissect takes a simple verb apart. A width or precision that is absent is -1.
func dissect(verb string) (flags string, width, precision int, letter rune)

type state struct {
	out, flags       string
	width, precision int
}

func (s *state) Width() (int, bool)     { return max(s.width, 0), s.width >= 0 }
func (s *state) Precision() (int, bool) { return max(s.precision, 0), s.precision >= 0 }

func (s *state) Write(b []byte) (int, error) {
	s.out += string(b)
	return len(b), nil
}

func (s *state) Flag(c int) bool {
	for _, flag := range s.flags {
		if int(flag) == c {
			return true
		}
	}
	return false
}

func init() {
	formatter = func(verb string, x any) (string, bool) {
		f, ok := x.(Formatter)
		if !ok {
			return "", false
		}
		var s state
		var letter rune
		if s.flags, s.width, s.precision, letter = dissect(verb); letter == 'T' || letter == 'p' {
			return "", false
		}
		f.Format(&s, letter)
		return s.out, true
	}
}

func FormatString(state State, verb rune) string {
	out := "%"
	for _, flag := range " +-#0" {
		if state.Flag(int(flag)) {
			out += string(flag)
		}
	}
	if w, ok := state.Width(); ok {
		out += operand("%d", w)
	}
	if p, ok := state.Precision(); ok {
		out += "." + operand("%d", p)
	}
	return out + string(verb)
}
