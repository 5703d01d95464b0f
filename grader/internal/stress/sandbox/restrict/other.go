//go:build !linux || !(amd64 || arm64)

package restrict

func enter() {}
