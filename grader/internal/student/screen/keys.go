package screen

import (
	"bufio"
	"io"
	"strings"
)

// Key is a printable character, or the name of another key.
type Key string

// The keys that have names.
const (
	Up        Key = "up"
	Down      Key = "down"
	Left      Key = "left"
	Right     Key = "right"
	PageUp    Key = "page up"
	PageDown  Key = "page down"
	Home      Key = "home"
	End       Key = "end"
	Enter     Key = "enter"
	Escape    Key = "escape"
	Backspace Key = "backspace"
	// Quit is Ctrl-C or Ctrl-D, which raise no signal while the screen is open.
	Quit Key = "quit"
)

var controls = map[rune]Key{'\r': Enter, '\n': Enter, 0x03: Quit, 0x04: Quit, 0x08: Backspace, 0x7f: Backspace}

// sequences holds what follows ESC [ or ESC O.
var sequences = map[string]Key{
	"A": Up, "B": Down, "C": Right, "D": Left, "5~": PageUp, "6~": PageDown,
	"H": Home, "1~": Home, "7~": Home, "F": End, "4~": End, "8~": End,
}

// readKey gives "" for a key that it does not know.
func readKey(in *bufio.Reader) (Key, error) {
	r, _, err := in.ReadRune()
	switch {
	case err != nil:
		return "", err
	case controls[r] != "":
		return controls[r], nil
	case r != 0x1b:
		return Key(strings.ToLower(string(r))), nil
	case in.Buffered() == 0: // a terminal sends a sequence in one piece
		return Escape, nil
	}
	if next, _ := in.Peek(1); next[0] != '[' && next[0] != 'O' {
		return Escape, nil
	}
	_, _ = in.Discard(1) // it was just peeked at
	var sequence []byte
	for {
		b, err := in.ReadByte()
		if err != nil {
			return "", err
		}
		if sequence = append(sequence, b); b >= '@' {
			return sequences[string(sequence)], nil
		}
	}
}

// readKeys sends keys until the input ends or done is closed. Input that comes
// by the line has an Enter after each key, which means nothing.
func readKeys(from io.Reader, byLine bool, keys chan<- Key, done <-chan struct{}) {
	defer close(keys)
	in := bufio.NewReader(from)
	for {
		key, err := readKey(in)
		if err != nil {
			return
		}
		if key == "" || byLine && (key == Enter || key == " ") {
			continue
		}
		select {
		case keys <- key:
		case <-done:
			return
		}
	}
}
