//synclab:for Discard MultiWriter
//synclab:needs EOF

package io

var Discard Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error)       { return len(p), nil }
func (discard) WriteString(s string) (int, error) { return len(s), nil }

type allWriters struct{ writers []Writer }

func MultiWriter(writers ...Writer) Writer { return &allWriters{append([]Writer(nil), writers...)} }

func (all *allWriters) Write(p []byte) (int, error) {
	for _, w := range all.writers {
		n, err := w.Write(p)
		if err == nil && n != len(p) {
			err = ErrShortWrite
		}
		if err != nil {
			return n, err
		}
	}
	return len(p), nil
}
