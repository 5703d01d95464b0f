// Package log writes no dates or file names: output must not depend on the clock.
package log

import (
	"fmt"
	"synclab/vm"
)

const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

// output is where the standard logger writes, once a program has touched its settings.
var output func(text string) error

// heard reports whether the standard logger must format these operands.
var heard = func(v []any) bool { return !vm.Unheard(v) }

func emit(text string) error {
	if output != nil {
		return output(text)
	}
	vm.Write(text, true)
	return nil
}

func Output(calldepth int, s string) error { return emit(s) }

func Print(v ...any) {
	if heard(v) {
		emit(fmt.Sprint(v...))
	}
}

func Println(v ...any) {
	if heard(v) {
		emit(fmt.Sprintln(v...))
	}
}

func Printf(format string, v ...any) {
	if heard(v) {
		emit(fmt.Sprintf(format, v...))
	}
}

func Fatal(v ...any)                 { Print(v...); vm.Exit(1) }
func Fatalln(v ...any)               { Println(v...); vm.Exit(1) }
func Fatalf(format string, v ...any) { Printf(format, v...); vm.Exit(1) }

func Panic(v ...any)                 { s := fmt.Sprint(v...); emit(s); panic(s) }
func Panicln(v ...any)               { s := fmt.Sprintln(v...); emit(s); panic(s) }
func Panicf(format string, v ...any) { s := fmt.Sprintf(format, v...); emit(s); panic(s) }
