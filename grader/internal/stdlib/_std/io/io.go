// Package io holds what other models' signatures need. The rest comes from GOROOT.
package io

type Writer interface {
	Write(p []byte) (n int, err error)
}

type Reader interface {
	Read(p []byte) (n int, err error)
}
