package generate

import (
	"regexp"
	"slices"
)

// variable is a shared variable.
type variable struct {
	name, typ string
	// setup, if not empty, is a statement that runs before any goroutine starts.
	// It may mention only variables that stand earlier in the table.
	setup string
	// final, if not empty, is a small number that tells of its value at the end.
	final string
}

var variables = []variable{
	{name: "x", typ: "int", final: "$x"},
	{name: "y", typ: "int", final: "$y"},
	{name: "data", typ: "int"}, // handed over by a pair of statements, not guarded
	{name: "flag", typ: "bool"},
	{name: "config", typ: "int", setup: "$config = 1"},
	{name: "table", typ: "[]int", setup: "$table = []int{1, 2, 0}"},
	{name: "action", typ: "func(int) int", setup: "$action = next"},
	{name: "cells", typ: "[3]int", final: "$cells[1]"},
	{name: "point", typ: "pair", final: "$point.left"},
	{name: "list", typ: "[]int", setup: "$list = <<nil|$cells[:0]|make([]int, 0, 2)>>", final: "len($list)"},
	{name: "history", typ: "[]int"},
	{name: "index", typ: "map[int]int", setup: "$index = map[int]int{0: 1, 1: 2}", final: "$index[0]"},
	{name: "current", typ: "*node", setup: "$current = &node{}", final: "$current.value"},
	{name: "count", typ: "int", final: "$count"},
	{name: "small", typ: "uint8", setup: "$small = 254"}, // two steps short of wrapping
	{name: "stat", typ: "int"},

	{name: "a", typ: "atomic.Int32", final: "int($a.Load())"},
	{name: "b", typ: "atomic.Int32", final: "int($b.Load())"},
	{name: "word", typ: "int32"},
	{name: "ready", typ: "atomic.Bool"},
	{name: "hits", typ: "atomic.Int64"},
	{name: "head", typ: "atomic.Pointer[node]", setup: "$head.Store(&node{})"},

	{name: "mu", typ: "sync.Mutex"},
	{name: "other", typ: "sync.Mutex"},
	{name: "rw", typ: "sync.RWMutex"},
	{name: "cond", typ: "*sync.Cond", setup: "$cond = sync.NewCond(&$mu)"},
	{name: "once", typ: "sync.Once"},
	{name: "group", typ: "sync.WaitGroup"},
	{name: "sem", typ: "*prim.Semaphore", setup: "$sem = prim.NewSemaphore(1)"},
	{name: "event", typ: "*prim.Semaphore", setup: "$event = prim.NewSemaphore(0)"},
	{name: "ch", typ: "chan int", setup: "$ch = make(chan int)"},
	{name: "buf", typ: "chan int", setup: "$buf = make(chan int, <<1|2>>)", final: "len($buf)"},
	{name: "nodes", typ: "chan *node", setup: "$nodes = make(chan *node, <<0|1>>)"},
	{name: "quit", typ: "chan int", setup: "$quit = make(chan int)"},
	{name: "out", typ: "chan int", setup: "$out = make(chan int, <<0|0|1|2>>)"},
	{name: "token", typ: "chan int", setup: "$token = make(chan int, 2); $token <- 1<<|; $token <- 2>>"},
	{name: "never", typ: "chan int"},
	{name: "ctx", typ: "context.Context"},
	{name: "cancel", typ: "func()", setup: "$ctx, $cancel = context.WithCancel(context.Background())"},
	{name: "stop", typ: "<-chan struct{}", setup: "_ = $cancel; $stop = $ctx.Done()"},
	{name: "locks", typ: "[]sync.Mutex", setup: "$locks = make([]sync.Mutex, 3)"},
	{name: "held", typ: "sync.Mutex", setup: "$held.Lock()"},
	{name: "busy", typ: "sync.WaitGroup", setup: "$busy.Add(<<1|1|2>>)"},

	{name: "start", typ: "time.Time", setup: "$start = time.Now()"},
	{name: "timer", typ: "*time.Timer", setup: "$timer = time.NewTimer(time.Millisecond)"},

	{name: "guard", typ: "sync.Mutex"},
	{name: "guardRW", typ: "sync.RWMutex"},
	{name: "guardSem", typ: "*prim.Semaphore", setup: "$guardSem = prim.NewSemaphore(1)"},
	{name: "guardChan", typ: "chan int", setup: "$guardChan = make(chan int, 1)"},
	{name: "guardFlag", typ: "atomic.Bool"},
	{name: "wg", typ: "sync.WaitGroup"},
	{name: "done", typ: "chan int", setup: "$done = make(chan int, <<0|3>>)"},
	{name: "finished", typ: "atomic.Int32"},
	{name: "tally", typ: "atomic.Int32"},
	{name: "results", typ: "[3]int"},
}

var sharedName = regexp.MustCompile(`\$\w+`)

// variablesIn lists the variables that text mentions, and those that their setup needs.
func variablesIn(text string) []variable {
	names := sharedName.FindAllString(text, -1)
	var used []variable
	for _, v := range slices.Backward(variables) {
		if slices.Contains(names, "$"+v.name) {
			used = append(used, v)
			names = append(names, sharedName.FindAllString(v.setup, -1)...)
		}
	}
	slices.Reverse(used)
	return used
}
