//synclab:for Errorf

package fmt

import "errors"

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }

func Errorf(format string, a ...any) (err error) {
	msg, wrapped := expand(format, a, true)
	switch len(wrapped) {
	case 0:
		return errors.New(msg)
	case 1:
		inner, _ := a[wrapped[0]].(error) // nil, if the operand is no error
		return &wrapError{msg, inner}
	}
	all := &wrapErrors{msg: msg}
	for i, x := range a { // once each, in the order of the operands
		for _, w := range wrapped {
			if inner, ok := x.(error); ok && w == i {
				all.errs = append(all.errs, inner)
				break
			}
		}
	}
	return all
}
