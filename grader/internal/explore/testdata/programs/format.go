// The fmt and log packages.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"time"
)

type state int

func (s state) String() string { return [...]string{"thinking", "eating"}[s] }

type account struct {
	Name   string
	State  state
	hidden state
	Err    error
	Next   *account
	Tags   map[string][]byte
}

type handle struct{ id int }

func (h *handle) String() string   { return fmt.Sprint("handle ", h.id) }
func (h *handle) GoString() string { return "handle{...}" }

type custom struct{}

func (custom) Format(f fmt.State, verb rune) { fmt.Fprint(f, "<", fmt.FormatString(f, verb), ">") }

func main() {
	show := func(format string, a ...any) { fmt.Println(fmt.Sprintf(format, a...)) }
	show("%d|%5d|%-5d|%05d|%+d|%x|%#X|%o|%b|%c|%q|%U|%%", 1, 2, 3, -4, 5, -255, 255, 8, 5, '世', 'a', 0x1F600)
	show("%v|%.2f|%8.3e|%g|%G|%v|%6.1v", 1e21, 2.345, 1234.5678, float32(0.1), 1e-9, 1+2i, 2.55)
	show("%s|%6s|%-6s|%.2s|%q|%x|% x|%t|%v|%s", "a", "é", "b", "世界人", "q\n", "hi", []byte("hi"), true, []byte("hi"), []byte("hi"))
	show("%*d|%-*d|%.*f|%[2]d|%[1]d|%d", 4, 1, 4, 2, 1, 2.25)
	show("%*d|%[9]d|%.*d|%", "x", 1, "y", 2)
	show("%d %s", 1)
	show("%d", 1, "extra", nil)
	show("%d|%s|%z|%v|%d|%T", "s", 5, 1, nil, nil, nil)
	a := account{"ann", 1, 1, errors.New("late"), nil, map[string][]byte{"z": {1}, "a": nil}}
	show("%v\n%+v\n%v", a, a, &a)
	show("%#v|%#v|%#v|%#v|%#v", handle{1}, []int{1}, "s", map[int]bool{1: true}, []string(nil))
	show("%v|%d|%8s|%q|%v|%v", state(1), state(1), state(1), state(0), []state{0, 1}, map[state]time.Duration{1: time.Second})
	show("%v|%#v|%v|%v|%v", &handle{1}, &handle{1}, handle{1}, (*handle)(nil), state(5))
	show("%3d|%v|%v|%v|%v", []int{1, 2}, [2]bool{}, []any{1, "a", nil}, (*int)(nil), [][]int{{1}, nil})
	show("%T|%T|%T|%T|%T|%T|%T", a, &a, a.Tags, show, make(<-chan state), struct{ A any }{}, a.Err)
	show("%+8.3k|%v", custom{}, custom{})
	fmt.Print("a", 1, 2, "b", "c", state(0), state(1), nil, "\n")
	fmt.Println(fmt.Print(fmt.Sprintln(1, "a")))
	fmt.Fprintf(os.Stdout, "%s\n", fmt.Appendf([]byte("x"), "%d", 1))

	var text strings.Builder
	logger := log.New(&text, "log: ", 0)
	logger.Printf("%d", 1)
	log.SetFlags(0)
	log.SetOutput(&text)
	log.Println("two", 2)
	defer func() { fmt.Println(text.String(), recover()) }()
	log.Panicf("three %d", 3)
}
