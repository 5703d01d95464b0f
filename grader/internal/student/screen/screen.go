// Package screen runs the terminal for the interactive commands: single keys
// in, and out a frame whose body scrolls between a fixed top and bottom.
//
// Where there is no terminal, keys come by the line and each new frame is
// printed whole.
package screen

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
)

// Frame is what the screen shows. Each part is whole lines of painted text.
type Frame struct {
	Top, Body, Bottom string
	// Heading, if not empty, is lines of Body that stay in sight once they have been scrolled past.
	Heading string
}

// Screen is an open terminal. It is for one goroutine's use.
type Screen struct {
	// Keys is closed when the input ends.
	Keys <-chan Key

	in, out *os.File
	saved   *term.State // nil where there is no terminal
	done    chan struct{}

	drawn  string
	offset int // the first line of the body that shows
	room   int // how many do
	pinned int // how many of those the frame's Heading may cover
}

// The alternate screen leaves the shell's history alone. Lines are not wrapped,
// so that an overlong one can't push the frame out of place.
const (
	enter = "\x1b[?1049h\x1b[?25l\x1b[?7l"
	leave = "\x1b[?7h\x1b[?25h\x1b[?1049l"
)

// Open takes over the terminal until Close.
func Open(in, out *os.File) (*Screen, error) {
	keys := make(chan Key)
	s := &Screen{Keys: keys, in: in, out: out, done: make(chan struct{})}
	if term.IsTerminal(int(in.Fd())) && terminal.Escapes(out) {
		var err error
		if s.saved, err = term.MakeRaw(int(in.Fd())); err != nil {
			return nil, fmt.Errorf("can't read keys from the terminal: %w", err)
		}
		if _, err := io.WriteString(out, enter); err != nil {
			return nil, errors.Join(err, s.Close())
		}
	}
	go readKeys(in, !s.Live(), keys, s.done)
	return s, nil
}

// Close gives the terminal back as it was.
func (s *Screen) Close() error {
	close(s.done)
	if !s.Live() {
		return nil
	}
	_, err := io.WriteString(s.out, leave)
	return errors.Join(err, term.Restore(int(s.in.Fd()), s.saved))
}

// Live reports whether there is a terminal, on which frames replace one another.
func (s *Screen) Live() bool { return s.saved != nil }

// Style gives the style that suits the screen at its present size.
func (s *Screen) Style() report.Style { return terminal.Style(s.out) }

// Scroll moves the body if key is one that scrolls, and reports whether it is.
func (s *Screen) Scroll(key Key) bool {
	page := max(s.room-s.pinned-1, 1)
	by, ok := map[Key]int{Up: -1, "k": -1, Down: 1, "j": 1, PageUp: -page, PageDown: page, " ": page}[key]
	s.offset += by
	return ok
}

// Reveal scrolls just far enough to show a line of the body, counted from 0.
func (s *Screen) Reveal(line int) {
	s.offset = max(min(s.offset, line), line-max(s.room, 1)+1)
}

// ScrollTo puts a line of the body at the top, or as near as the body's length allows.
func (s *Screen) ScrollTo(line int) { s.offset = line }

// RevealEnd scrolls to the end of the body.
func (s *Screen) RevealEnd() { s.offset = math.MaxInt32 }

// Draw shows a frame, unless it is showing already.
func (s *Screen) Draw(f Frame) error {
	text := f.Top + f.Body + f.Bottom + "\n"
	if s.Live() {
		text = "\x1b[H\x1b[K" + strings.Join(s.fit(f), "\r\n\x1b[K") + "\x1b[J"
	}
	// A terminal may have wiped or moved the text when its width changed.
	state := fmt.Sprint(s.Style().Width, text)
	if state == s.drawn {
		return nil
	}
	s.drawn = state
	_, err := io.WriteString(s.out, text)
	return err
}

// fit gives the lines of a frame that the terminal has room for.
func (s *Screen) fit(f Frame) []string {
	_, height, err := term.GetSize(int(s.out.Fd()))
	if err != nil || height <= 0 {
		height = 24
	}
	top, body, bottom := lines(f.Top), lines(f.Body), lines(f.Bottom)
	s.room = max(height-len(top)-len(bottom)-1, 1)
	s.offset = max(min(s.offset, len(body)-s.room), 0)
	end := min(s.offset+s.room, len(body))
	heading := lines(f.Heading)
	s.pinned = len(heading)
	if before, _, found := strings.Cut(f.Body, f.Heading); found && s.offset > len(lines(before)) && s.pinned < s.room {
		copy(body[s.offset:], heading)
	}
	var more []string
	if s.offset > 0 {
		more = append(more, fmt.Sprintf("%d more above (PgUp)", s.offset))
	}
	if end < len(body) {
		more = append(more, fmt.Sprintf("%d more below (PgDn)", len(body)-end))
	}
	rule, style := "", s.Style()
	if len(more) > 0 {
		rule = "── " + strings.Join(more, ", ") + " "
	}
	rule += strings.Repeat("─", max(style.Columns()-report.Cells(rule)-1, 0))
	all := slices.Concat(top, body[s.offset:end], []string{style.Paint(report.Faint, rule)}, bottom)
	return all[max(len(all)-height, 0):]
}

func lines(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

// Legend lays out entries such as "q quit" on as few lines as fit, with each key in bold.
func Legend(s report.Style, entries ...string) string {
	var b strings.Builder
	used := 0
	for _, entry := range entries {
		switch {
		case used == 0:
		case used+3+report.Cells(entry) >= s.Columns():
			b.WriteString("\n")
			used = 0
		default:
			b.WriteString("   ")
			used += 3
		}
		key, meaning, _ := strings.Cut(entry, " ")
		b.WriteString(s.Paint(report.Bold, key) + " " + meaning)
		used += report.Cells(entry)
	}
	return b.String() + "\n"
}
