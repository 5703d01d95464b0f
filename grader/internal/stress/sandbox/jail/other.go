//go:build !linux || !(amd64 || arm64)

package jail

func enter() {}
