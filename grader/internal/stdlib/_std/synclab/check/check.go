// Package check declares the machine's side of grader/check.
package check

import (
	"fmt"
	"synclab/vm"
)

func Small(name string, body func())
func Large(name string, body func())

type Client int

func Go(name string, body func()) Client
func (c Client) Waiting() bool

type Call struct {
	Progress   string
	Starvation string
	BusyWait   string
	Overtaking string
	Bound      int
	Group      int
	Watch      bool
	LockFree   string
}

func (c Call) Do(call func())
func Setup(call func())
func Callback(body func())

func Again(rounds int) bool
func Choose(n int) int
func Literals() []int
func Pause()
func Settle()

type Gate struct{ open bool }

func (g *Gate) Open()
func (g *Gate) Wait()

type Data struct{ cell int }

func (d *Data) Read()
func (d *Data) Write()

func Explaining() bool { return vm.Tracing() }

func Note(text string)

func Notef(format string, args ...any) {
	if vm.Tracing() {
		Note(fmt.Sprintf(format, args...))
	}
}

func Failf(property, format string, args ...any) {
	if vm.Unheard(args) {
		vm.Report(property, "", false)
		return
	}
	vm.Report(property, fmt.Sprintf(format, args...), false)
}

func NoLeak(property string) {
	Settle()
	if n := vm.Helpers(); n == 1 {
		vm.Report(property, "a goroutine that your code started is left behind", true)
	} else if n > 1 {
		vm.Report(property, fmt.Sprintf("%d goroutines that your code started are left behind", n), true)
	}
}

func NoSpin(property string) { Call{BusyWait: property}.Do(func() { Callback(Settle) }) }

func Horizon() int {
	for _, n := range Literals() {
		if n > 256 && n <= 1<<17 {
			return n + 100
		}
	}
	return 0
}
