//synclab:for EOF ErrShortWrite

package io

import "errors"

var (
	EOF           = errors.New("EOF")
	ErrShortWrite = errors.New("short write")
)
