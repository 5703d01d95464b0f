package log

import "io"

// Package-level functions, which use the standard logger.

// Output is [Logger.Output].
func Output(depth int, s string) error { return std.Output(depth, s) }

// Flags is [Logger.Flags].
func Flags() int { return std.Flags() }

// SetFlags is [Logger.SetFlags].
func SetFlags(flag int) { std.SetFlags(flag) }

// Prefix is [Logger.Prefix].
func Prefix() string { return std.Prefix() }

// SetPrefix is [Logger.SetPrefix].
func SetPrefix(prefix string) { std.SetPrefix(prefix) }

// Writer is [Logger.Writer].
func Writer() io.Writer { return std.Writer() }

// SetOutput is [Logger.SetOutput].
func SetOutput(out io.Writer) { std.SetOutput(out) }

// Print is [Logger.Print].
func Print(v ...any) { std.Print(v...) }

// Printf is [Logger.Printf].
func Printf(format string, v ...any) { std.Printf(format, v...) }

// Println is [Logger.Println].
func Println(v ...any) { std.Println(v...) }

// Fatal is [Logger.Fatal].
func Fatal(v ...any) { std.Fatal(v...) }

// Fatalf is [Logger.Fatalf].
func Fatalf(format string, v ...any) { std.Fatalf(format, v...) }

// Fatalln is [Logger.Fatalln].
func Fatalln(v ...any) { std.Fatalln(v...) }

// Panic is [Logger.Panic].
func Panic(v ...any) { std.Panic(v...) }

// Panicf is [Logger.Panicf].
func Panicf(format string, v ...any) { std.Panicf(format, v...) }

// Panicln is [Logger.Panicln].
func Panicln(v ...any) { std.Panicln(v...) }
