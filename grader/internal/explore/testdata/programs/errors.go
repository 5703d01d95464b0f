// The errors package, and wrapping with fmt.Errorf.
package main

import (
	"errors"
	"fmt"
)

type code struct{ n int }

func (c *code) Error() string        { return fmt.Sprint("code ", c.n) }
func (c *code) Is(target error) bool { return target == errors.ErrUnsupported }

type list []string

func (l list) Error() string { return l[0] }

func main() {
	a, b := errors.New("a"), &code{7}
	one := fmt.Errorf("one: %w", a)
	both := fmt.Errorf("%w and %w", one, b)
	joined := errors.Join(nil, both, list{"l"})
	fmt.Println(joined, errors.Unwrap(one) == a, errors.Unwrap(both), errors.Join(nil), fmt.Errorf("%v", a) == a)
	fmt.Println(errors.Is(joined, a), errors.Is(joined, errors.New("a")), errors.Is(joined, errors.ErrUnsupported), errors.Is(joined, list{"l"}), errors.Is(nil, nil))
	var c *code
	var l list
	var wrapper interface{ Unwrap() error }
	fmt.Println(errors.As(joined, &c), errors.As(one, &l), errors.As(joined, &l), errors.As(joined, &wrapper))
	fmt.Println(c, l, wrapper)
	fmt.Println(errors.AsType[*code](joined))
	fmt.Println(errors.AsType[*code](one))
}
