//synclab:for EOF ErrShortWrite ErrShortBuffer ErrUnexpectedEOF ErrNoProgress

package io

import "errors"

var (
	EOF              = errors.New("EOF")
	ErrShortWrite    = errors.New("short write")
	ErrShortBuffer   = errors.New("short buffer")
	ErrUnexpectedEOF = errors.New("unexpected EOF")
	ErrNoProgress    = errors.New("multiple Read calls return no data or error")
)
