//synclab:for Builder

package strings

type Builder struct {
	self *Builder // to tell a copy
	buf  []byte
}

func (b *Builder) String() string { return string(b.buf) }
func (b *Builder) Len() int       { return len(b.buf) }
func (b *Builder) Cap() int       { return cap(b.buf) }
func (b *Builder) Reset()         { *b = Builder{} }

func (b *Builder) claim() {
	if b.self != nil && b.self != b {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
	b.self = b
}

func (b *Builder) Grow(n int) {
	b.claim()
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if len(b.buf)+n > cap(b.buf) {
		room := append([]byte(nil), make([]byte, 2*cap(b.buf)+n)...) // append rounds the size up, as Go's Grow does
		b.buf = append(room[:0], b.buf...)
	}
}

func (b *Builder) WriteString(s string) (int, error) {
	b.claim()
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Builder) Write(p []byte) (int, error)   { return b.WriteString(string(p)) }
func (b *Builder) WriteRune(r rune) (int, error) { return b.WriteString(string(r)) }

func (b *Builder) WriteByte(c byte) error {
	b.claim()
	b.buf = append(b.buf, c)
	return nil
}
