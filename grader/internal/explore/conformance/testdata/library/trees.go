// Random trees of errors and of contexts.
package main

import (
	"context"
	"errors"
	"fmt"
)

type code int

func (c code) Error() string        { return fmt.Sprint("code ", int(c)) }
func (c code) Is(target error) bool { return target == c+1 }

func errorTrees() {
	all := []error{nil, code(1), code(2), errors.New("plain")}
	for range 30 {
		a, b := all[draw(len(all))], all[draw(len(all))]
		made := []error{errors.Join(a, b), fmt.Errorf("(%w)", a), fmt.Errorf("%w+%w", a, b), code(draw(4))}[draw(4)]
		var found code
		typed, ok := errors.AsType[code](made)
		fmt.Printf("%q %v\n", fmt.Sprint(made), []any{errors.Is(made, b), errors.As(made, &found), found, typed, ok, errors.Unwrap(made) == a})
		all = append(all, made)
	}
	try("nil target", func() any { return errors.As(errors.New(""), (*code)(nil)) })
}

// notifier is a parent of the program's own making, which cancels its children itself.
type notifier struct {
	context.Context
	done chan struct{}
}

func (n notifier) Done() <-chan struct{} { return n.done }
func (n notifier) String() string        { return "notifier" }

func (n notifier) AfterFunc(func()) func() bool {
	fmt.Println("registered")
	return func() bool { fmt.Println("unregistered"); return true }
}

func contextTrees() {
	all := []context.Context{context.Background(), notifier{context.TODO(), make(chan struct{})}}
	cancels := []context.CancelCauseFunc{func(error) {}}
	for n := range 25 {
		parent := all[draw(len(all))]
		switch draw(6) {
		case 0:
			all = append(all, context.WithValue(parent, draw(2), fmt.Sprint(n)))
		case 1:
			all = append(all, context.WithoutCancel(parent))
		case 2:
			cancels[draw(len(cancels))]([]error{nil, code(n)}[draw(2)])
		case 3:
			stop := context.AfterFunc(parent, func() {})
			fmt.Println(stop(), stop())
		default:
			child, cancel := context.WithCancelCause(parent)
			all = append(all, child)
			cancels = append(cancels, cancel)
		}
	}
	for _, c := range all {
		fmt.Println(c, c.Err(), context.Cause(c), c.Value(0), c.Done() == nil)
	}
}

func main() {
	errorTrees()
	for range 5 {
		contextTrees()
	}
}
