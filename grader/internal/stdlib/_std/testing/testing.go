// Package testing lets a main function call a test with new(testing.T).
package testing

import (
	"fmt"
	"runtime"
)

func Short() bool   { return false }
func Verbose() bool { return false }

type T struct{ common }

type common struct{ failed, skipped bool }

func (t *common) private() {}

func (t *common) Name() string  { return "Test" }
func (t *common) Helper()       {}
func (t *T) Parallel()          {}
func (t *common) Fail()         { t.failed = true }
func (t *common) Failed() bool  { return t.failed }
func (t *common) Skipped() bool { return t.skipped }
func (t *common) FailNow()      { t.failed = true; runtime.Goexit() }
func (t *common) SkipNow()      { t.skipped = true; runtime.Goexit() }

func (t *common) Log(args ...any)                   { fmt.Println(args...) }
func (t *common) Logf(format string, args ...any)   { fmt.Println(fmt.Sprintf(format, args...)) }
func (t *common) Error(args ...any)                 { t.Log(args...); t.Fail() }
func (t *common) Errorf(format string, args ...any) { t.Logf(format, args...); t.Fail() }
func (t *common) Fatal(args ...any)                 { t.Log(args...); t.FailNow() }
func (t *common) Fatalf(format string, args ...any) { t.Logf(format, args...); t.FailNow() }
func (t *common) Skip(args ...any)                  { t.Log(args...); t.SkipNow() }
func (t *common) Skipf(format string, args ...any)  { t.Logf(format, args...); t.SkipNow() }

func (t *T) Run(name string, f func(t *T)) bool {
	sub, done := new(T), make(chan struct{})
	go func() {
		defer close(done)
		f(sub)
	}()
	<-done
	t.failed = t.failed || sub.failed
	return !sub.failed
}
