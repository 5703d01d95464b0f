// Package fmt finds the verbs and calls the operands' methods; the machine formats each operand.
package fmt

import "synclab/vm"

type Stringer interface{ String() string }
type GoStringer interface{ GoString() string }

// cut splits a format at its first verb, which is empty if there is none. A
// verb is simple if it is whole, and has no star or index.
func cut(format string) (text, verb, rest string, simple bool)

// formatter is set if the program knows of Formatters.
var formatter func(verb string, operand any) (text string, ok bool)

func Sprintf(format string, a ...any) string {
	if formatter == nil {
		if text, ok := vm.Plainly(format, a); ok {
			return text
		}
	}
	text, _ := expand(format, a, false)
	return text
}

// expand also returns the indexes of the operands of %w, if wrapping.
func expand(format string, a []any, wrapping bool) (out string, wrapped []int) {
	next, indexed := 0, false
	for format != "" {
		text, verb, rest, simple := cut(format)
		out, format = out+text, rest
		if verb == "" {
			break
		}
		if !simple {
			var moved bool
			text, verb, next, moved = resolve(verb, next, integers(a))
			out, indexed = out+text, indexed || moved
			if verb == "" {
				continue
			}
		}
		last := len(verb) - 1
		if verb[last] == '%' {
			out += "%"
			continue
		}
		if next >= len(a) {
			out += "%!" + verb[last:] + "(MISSING)"
			continue
		}
		if wrapping && verb[last] == 'w' {
			wrapped = append(wrapped, next)
			if _, ok := a[next].(error); ok {
				verb = verb[:last] + "v"
			}
		}
		out += operand(verb, a[next])
		next++
	}
	if !indexed && next < len(a) {
		lead := "%!(EXTRA "
		for _, x := range a[next:] {
			if out += lead; x != nil {
				out += vm.Format("%T", x) + "="
			}
			out, lead = out+operand("%v", x), ", "
		}
		out += ")"
	}
	return out, wrapped
}

// resolve makes a verb simple, given the operands as numbers. It returns any
// complaint, the verb (empty if it can't be used), the operand to use, and
// whether the verb held an index.
func resolve(verb string, next int, numbers []string) (complaint, simple string, operand int, indexed bool)

// integers spells out the operands that could stand for a star.
func integers(a []any) []string {
	numbers := make([]string, len(a))
	for i, x := range a {
		if k := vm.Kind(x); 2 <= k && k <= 12 {
			numbers[i] = vm.Format("%d", x)
		}
	}
	return numbers
}

// operand prints what a reflect.Value holds in its place. That is not so for a part of an operand.
func operand(verb string, x any) string {
	if vm.Unwrap != nil && verb[len(verb)-1] != 'T' {
		if held, withMethods, ok := vm.Unwrap(x); withMethods {
			return value(verb, held)
		} else if ok {
			return vm.Format(verb, held)
		}
	}
	return value(verb, x)
}

func value(verb string, x any) string {
	if formatter != nil {
		if text, ok := formatter(verb, x); ok {
			return text
		}
	}
	switch x.(type) {
	case error, Stringer, GoStringer:
		return byMethod(verb, x)
	}
	return byParts(verb, x)
}

func byParts(verb string, x any) (out string) {
	before, parts, last := vm.Pieces(verb, x)
	for i, part := range parts {
		out += before[i] + value(verb, part)
	}
	return out + last
}

func byMethod(verb string, x any) (text string) {
	method := "GoString"
	defer func() {
		if p := recover(); p != nil {
			if text = "<nil>"; vm.Format("%p", x) != "0x0" {
				text = "%!" + verb[len(verb)-1:] + "(PANIC=" + method + " method: " + operand("%v", p) + ")"
			}
		}
	}()
	switch verb[len(verb)-1] {
	case 'v':
		for _, flag := range verb {
			if flag == '#' {
				if g, ok := x.(GoStringer); ok {
					return vm.Format(verb[:len(verb)-1]+"s", g.GoString())
				}
				return byParts(verb, x)
			}
		}
		fallthrough
	case 's', 'q', 'x', 'X':
		switch x := x.(type) {
		case error:
			method = "Error"
			return vm.Format(verb, x.Error())
		case Stringer:
			method = "String"
			return vm.Format(verb, x.String())
		}
	}
	return byParts(verb, x)
}
