// Package log is the standard package as a submission sees it under stress. The
// real one takes a mutex, which would hide races.
package log

// Print prints nothing.
func Print(...any) {}

// Printf prints nothing.
func Printf(string, ...any) {}

// Println prints nothing.
func Println(...any) {}
