//synclab:for Reader NewReader

package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

type Reader struct {
	s        []byte
	at       int64
	runeSize int // of the last thing read, if that was a rune
}

func NewReader(s []byte) *Reader { return &Reader{s: s} }

func (r *Reader) Reset(s []byte) { *r = Reader{s: s} }
func (r *Reader) Size() int64    { return int64(len(r.s)) }
func (r *Reader) Len() int       { return len(r.from(r.at)) }

func (r *Reader) from(at int64) []byte { return r.s[min(at, r.Size()):] }

func (r *Reader) advance(n int) { r.at, r.runeSize = r.at+int64(n), 0 }

func (r *Reader) Read(b []byte) (n int, err error) {
	if r.Len() == 0 {
		return 0, io.EOF
	}
	n = copy(b, r.from(r.at))
	r.advance(n)
	return n, nil
}

func (r *Reader) ReadAt(b []byte, off int64) (n int, err error) {
	if off < 0 {
		return 0, errors.New("bytes.Reader.ReadAt: negative offset")
	}
	n = copy(b, r.from(off))
	if n < len(b) || off >= r.Size() {
		err = io.EOF
	}
	return n, err
}

func (r *Reader) ReadByte() (byte, error) {
	var b [1]byte
	r.runeSize = 0
	_, err := r.Read(b[:])
	return b[0], err
}

func (r *Reader) ReadRune() (ch rune, size int, err error) {
	ch, size = utf8.DecodeRune(r.from(r.at))
	r.advance(size)
	r.runeSize = size
	if size == 0 {
		return 0, 0, io.EOF
	}
	return ch, size, nil
}

func (r *Reader) UnreadByte() error {
	if r.at == 0 {
		return errors.New("bytes.Reader.UnreadByte: at beginning of slice")
	}
	r.advance(-1)
	return nil
}

func (r *Reader) UnreadRune() error {
	if r.at == 0 {
		return errors.New("bytes.Reader.UnreadRune: at beginning of slice")
	}
	if r.runeSize == 0 {
		return errors.New("bytes.Reader.UnreadRune: previous operation was not ReadRune")
	}
	r.advance(-r.runeSize)
	return nil
}

func (r *Reader) Seek(offset int64, whence int) (int64, error) {
	r.runeSize = 0
	if whence < 0 || whence > 2 {
		return 0, errors.New("bytes.Reader.Seek: invalid whence")
	}
	offset += [...]int64{0, r.at, r.Size()}[whence]
	if offset < 0 {
		return 0, errors.New("bytes.Reader.Seek: negative position")
	}
	r.at = offset
	return offset, nil
}

func (r *Reader) WriteTo(w io.Writer) (n int64, err error) {
	rest := r.from(r.at)
	written := 0
	if len(rest) > 0 {
		written, err = w.Write(rest)
	}
	r.advance(written)
	if err == nil && written < len(rest) {
		err = io.ErrShortWrite
	}
	return int64(written), err
}
