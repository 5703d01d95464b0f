//synclab:for Sprint Sprintln Print Printf Println

package fmt

import "synclab/vm"

func Sprint(a ...any) string {
	const stringKind = 24
	out, afterString := "", true
	for _, x := range a {
		isString := vm.Kind(x) == stringKind
		if !isString && !afterString {
			out += " "
		}
		out, afterString = out+operand("%v", x), isString
	}
	return out
}

func Sprintln(a ...any) string {
	out := ""
	for i, x := range a {
		if i > 0 {
			out += " "
		}
		out += operand("%v", x)
	}
	return out + "\n"
}

func write(text string) (int, error) {
	vm.Write(text, false)
	return len(text), nil
}

func Print(a ...any) (n int, err error) {
	if vm.Unheard(a) {
		return
	}
	return write(Sprint(a...))
}

func Println(a ...any) (n int, err error) {
	if vm.Unheard(a) {
		return
	}
	return write(Sprintln(a...))
}

func Printf(format string, a ...any) (n int, err error) {
	if vm.Unheard(a) {
		return
	}
	return write(Sprintf(format, a...))
}
