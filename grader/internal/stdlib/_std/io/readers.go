//synclab:for ReadAll ReadFull ReadAtLeast Copy CopyN CopyBuffer LimitReader LimitedReader MultiReader TeeReader NopCloser
//synclab:needs EOF Closer

package io

// chunk is how much is read at a time. Go's is larger, but every byte of it would be part of a state.
const chunk = 64

func ReadAll(r Reader) ([]byte, error) {
	all, part := []byte{}, make([]byte, chunk)
	for {
		n, err := r.Read(part)
		all = append(all, part[:n]...)
		if err == EOF {
			return all, nil
		} else if err != nil {
			return all, err
		}
	}
}

func ReadFull(r Reader, buf []byte) (n int, err error) { return ReadAtLeast(r, buf, len(buf)) }

func ReadAtLeast(r Reader, buf []byte, least int) (n int, err error) {
	if least > len(buf) {
		return 0, ErrShortBuffer
	}
	for n < least {
		more, err := r.Read(buf[n:])
		n += more
		if err == EOF && n > 0 {
			err = ErrUnexpectedEOF
		}
		if err != nil && n < least {
			return n, err
		}
	}
	return n, nil
}

func Copy(dst Writer, src Reader) (written int64, err error) { return CopyBuffer(dst, src, nil) }

func CopyN(dst Writer, src Reader, n int64) (written int64, err error) {
	written, err = Copy(dst, LimitReader(src, n))
	if written == n {
		return n, nil
	} else if err == nil && written < n {
		return written, EOF
	}
	return written, err
}

func CopyBuffer(dst Writer, src Reader, buf []byte) (written int64, err error) {
	if buf != nil && len(buf) == 0 {
		panic("empty buffer in CopyBuffer")
	}
	if direct, ok := src.(WriterTo); ok {
		return direct.WriteTo(dst)
	} else if direct, ok := dst.(ReaderFrom); ok {
		return direct.ReadFrom(src)
	} else if buf == nil {
		buf = make([]byte, chunk)
	}
	for err == nil {
		var got int
		got, err = src.Read(buf)
		if got == 0 {
			continue
		}
		put, failure := dst.Write(buf[:got])
		written += int64(put)
		if failure != nil {
			return written, failure
		} else if put < got {
			return written, ErrShortWrite
		}
	}
	if err == EOF {
		return written, nil
	}
	return written, err
}

type LimitedReader struct {
	R Reader
	N int64
}

func LimitReader(r Reader, n int64) Reader { return &LimitedReader{r, n} }

func (l *LimitedReader) Read(p []byte) (n int, err error) {
	if l.N <= 0 {
		return 0, EOF
	}
	n, err = l.R.Read(p[:min(int64(len(p)), l.N)])
	l.N -= int64(n)
	return n, err
}

type readerFunc struct{ read func(p []byte) (int, error) }

func (r *readerFunc) Read(p []byte) (int, error) { return r.read(p) }

func MultiReader(readers ...Reader) Reader {
	left := append([]Reader(nil), readers...)
	return &readerFunc{func(p []byte) (int, error) {
		for len(left) > 0 {
			n, err := left[0].Read(p)
			if err != EOF {
				return n, err
			}
			left = left[1:]
			if n > 0 {
				return n, nil
			}
		}
		return 0, EOF
	}}
}

func TeeReader(r Reader, w Writer) Reader {
	return &readerFunc{func(p []byte) (int, error) {
		n, err := r.Read(p)
		if n > 0 {
			if put, failure := w.Write(p[:n]); failure != nil {
				return put, failure
			}
		}
		return n, err
	}}
}

type unclosed struct{ Reader }

func (unclosed) Close() error { return nil }

func NopCloser(r Reader) ReadCloser { return unclosed{r} }
