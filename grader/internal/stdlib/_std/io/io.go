// Package io lacks pipes, SectionReader and OffsetWriter, which come from GOROOT.
package io

type Writer interface {
	Write(p []byte) (n int, err error)
}

type Reader interface {
	Read(p []byte) (n int, err error)
}
