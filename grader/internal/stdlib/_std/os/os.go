// Package os is a process with no arguments or files, whose environment starts empty.
package os

import "synclab/vm"

func Exit(code int) { vm.Exit(code) }
func Getpid() int   { return 1 }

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
