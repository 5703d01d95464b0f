// Package os is a process with no arguments or files, whose environment starts empty.
package os

import "synclab/vm"

func Exit(code int) {
	if vm.Signalled != nil && vm.Signalled() {
		vm.Partial("the program exits after a signal, which may hide a goroutine that is stuck")
		code = 0 // by custom an interrupted program's status is not 0, and that is no crash
	}
	vm.Exit(code)
}

func Getpid() int { return 1 }

// lookUp is set if the program can change its environment.
var lookUp func(key string) (string, bool)

func LookupEnv(key string) (string, bool) {
	if lookUp == nil {
		return "", false
	}
	return lookUp(key)
}

func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}
