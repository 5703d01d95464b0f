// Package os is a process with no arguments, environment or files.
package os

import "synclab/vm"

func Exit(code int) { vm.Exit(code) }

func Getenv(key string) string            { return "" }
func LookupEnv(key string) (string, bool) { return "", false }
func Getpid() int                         { return 1 }
