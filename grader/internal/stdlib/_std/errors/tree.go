//synclab:for Unwrap Is As AsType Join

package errors

import "synclab/vm"

func Unwrap(err error) error {
	if w, ok := err.(interface{ Unwrap() error }); ok {
		return w.Unwrap()
	}
	return nil
}

// search visits err and all that it wraps, depth first, until match holds.
func search(err error, match func(error) bool) bool {
	if err == nil {
		return false
	}
	if match(err) {
		return true
	}
	if w, ok := err.(interface{ Unwrap() []error }); ok {
		for _, inner := range w.Unwrap() {
			if search(inner, match) {
				return true
			}
		}
	}
	return search(Unwrap(err), match)
}

func Is(err, target error) bool {
	if target == nil {
		return err == nil
	}
	canCompare := vm.Comparable(target)
	return search(err, func(e error) bool {
		if canCompare && e == target {
			return true
		}
		x, ok := e.(interface{ Is(error) bool })
		return ok && x.Is(target)
	})
}

func offers(e error, target any) bool {
	x, ok := e.(interface{ As(any) bool })
	return ok && x.As(target)
}

func As(err error, target any) bool {
	const pointer = 22 // reflect.Pointer
	switch {
	case err == nil:
		return false
	case target == nil:
		panic("errors: target cannot be nil")
	case vm.Kind(target) != pointer, vm.Format("%p", target) == "0x0":
		panic("errors: target must be a non-nil pointer")
	}
	return search(err, func(e error) bool { return vm.Assign(target, e) || offers(e, target) })
}

func AsType[E error](err error) (E, bool) {
	var found E
	ok := search(err, func(e error) bool {
		if v, ok := e.(E); ok {
			found = v
			return true
		}
		return offers(e, &found)
	})
	return found, ok
}

type joinError struct{ errs []error }

func (j *joinError) Unwrap() []error { return j.errs }

func (j *joinError) Error() string {
	text := j.errs[0].Error()
	for _, e := range j.errs[1:] {
		text += "\n" + e.Error()
	}
	return text
}

func Join(errs ...error) error {
	var kept []error
	for _, e := range errs {
		if e != nil {
			kept = append(kept, e)
		}
	}
	if kept == nil {
		return nil
	}
	return &joinError{kept}
}
