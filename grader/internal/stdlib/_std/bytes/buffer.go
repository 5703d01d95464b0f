//synclab:for Buffer NewBuffer NewBufferString MinRead ErrTooLarge

package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

const MinRead = 512

var ErrTooLarge = errors.New("bytes.Buffer: too large")

// Buffer grows as append does, so its capacity may differ from Go's.
type Buffer struct {
	data     []byte
	at       int  // the first unread byte
	wasRead  bool // the last operation was a read
	runeSize int  // of the last thing read, if that was a rune
}

func NewBuffer(buf []byte) *Buffer     { return &Buffer{data: buf} }
func NewBufferString(s string) *Buffer { return NewBuffer([]byte(s)) }

func (b *Buffer) Bytes() []byte           { return b.data[b.at:] }
func (b *Buffer) AvailableBuffer() []byte { return b.data[len(b.data):] }
func (b *Buffer) Len() int                { return len(b.data) - b.at }
func (b *Buffer) Cap() int                { return cap(b.data) }
func (b *Buffer) Available() int          { return cap(b.data) - len(b.data) }
func (b *Buffer) Reset()                  { b.hold(b.data[:0]) }

// hold makes unread the whole of the buffer.
func (b *Buffer) hold(unread []byte) { *b = Buffer{data: unread} }

func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.Bytes())
}

func (b *Buffer) Truncate(n int) {
	if n < 0 || n > b.Len() {
		panic("bytes.Buffer: truncation out of range")
	}
	b.hold(b.Bytes()[:n])
}

func (b *Buffer) Grow(n int) {
	if n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	if n > b.Available() {
		b.hold(append(b.Bytes(), make([]byte, n)...)[:b.Len()])
	}
}

func (b *Buffer) Write(p []byte) (n int, err error)   { return b.WriteString(string(p)) }
func (b *Buffer) WriteRune(r rune) (n int, err error) { return b.WriteString(string(r)) }

func (b *Buffer) WriteString(s string) (n int, err error) {
	b.hold(append(b.Bytes(), s...))
	return len(s), nil
}

func (b *Buffer) WriteByte(c byte) error {
	b.hold(append(b.Bytes(), c))
	return nil
}

func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	all, err := io.ReadAll(r)
	b.Write(all)
	return int64(len(all)), err
}

func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	written := 0
	if b.Len() > 0 {
		written, err = w.Write(b.Bytes())
	}
	b.hold(b.Bytes()[written:])
	if err == nil && b.Len() > 0 {
		err = io.ErrShortWrite
	}
	return int64(written), err
}

func (b *Buffer) Peek(n int) ([]byte, error) {
	if n > b.Len() {
		return b.Bytes(), io.EOF
	}
	return b.Bytes()[:n], nil
}

func (b *Buffer) Next(n int) []byte {
	part := b.Bytes()[:min(n, b.Len())]
	b.at += len(part)
	b.wasRead, b.runeSize = len(part) > 0, 0
	return part
}

func (b *Buffer) Read(p []byte) (n int, err error) {
	n = copy(p, b.Next(len(p)))
	if n == 0 && len(p) > 0 {
		return 0, io.EOF
	}
	return n, nil
}

func (b *Buffer) ReadByte() (byte, error) {
	var p [1]byte
	_, err := b.Read(p[:])
	return p[0], err
}

func (b *Buffer) ReadRune() (r rune, size int, err error) {
	r, size = utf8.DecodeRune(b.Bytes())
	b.Next(size)
	if size == 0 {
		return 0, 0, io.EOF
	}
	b.runeSize = size
	return r, size, nil
}

func (b *Buffer) ReadBytes(delim byte) (line []byte, err error) {
	size := IndexByte(b.Bytes(), delim) + 1
	if size == 0 {
		size, err = b.Len(), io.EOF
	}
	line = append(line, b.Next(size)...)
	b.wasRead = true
	return line, err
}

func (b *Buffer) ReadString(delim byte) (line string, err error) {
	data, err := b.ReadBytes(delim)
	return string(data), err
}

func (b *Buffer) UnreadByte() error {
	if !b.wasRead {
		return errors.New("bytes.Buffer: UnreadByte: previous operation was not a successful read")
	}
	b.hold(b.data[max(b.at-1, 0):])
	return nil
}

func (b *Buffer) UnreadRune() error {
	if b.runeSize == 0 {
		return errors.New("bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune")
	}
	b.hold(b.data[b.at-b.runeSize:])
	return nil
}
