package fifo_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/anishathalye/porcupine"

	"example.com/synclab/grader/scenarios/fifo"
	"example.com/synclab/grader/scenarios/linear"
)

const (
	pending = math.MaxInt64
	get     = 0 // the input of a Get; that of a Put is its item
)

// queue lets a Get that has not returned take an item or not.
var queue = porcupine.NondeterministicModel{
	Init: func() []any { return []any{[]int(nil)} },
	Step: func(state, input, output any) (next []any) {
		items := state.([]int)
		if input != get {
			return []any{append(slices.Clip(items), input.(int))}
		}
		if output == nil {
			next = append(next, items)
		}
		if len(items) > 0 && (output == nil || output == items[0]) {
			next = append(next, items[1:])
		}
		return next
	},
	Equal: func(a, b any) bool { return slices.Equal(a.([]int), b.([]int)) },
}

func TestAgreesWithLinearAndPorcupine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for range 3000 {
		var checker fifo.Checker
		history := linear.New("fifo", fifo.Model)
		var clients []*linear.Client[int]
		var calls []porcupine.Operation
		var out []int // put, and not yet returned by a Get
		current := map[int]int{}
		for range 4 {
			checker.Join()
			clients = append(clients, history.Join("client"))
		}
		for now, ok := 1, true; now <= 18 && ok; now++ {
			client := random.IntN(4)
			index, busy := current[client]
			switch {
			case !busy && random.IntN(2) == 0:
				current[client] = len(calls)
				calls = append(calls, porcupine.Operation{Input: now, Call: int64(now), Return: pending})
				out = append(out, now)
				checker.BeginPut(client, now)
				clients[client].Begin("Put", now)
			case !busy:
				current[client] = len(calls)
				calls = append(calls, porcupine.Operation{Input: get, Call: int64(now), Return: pending})
				checker.BeginGet(client)
				clients[client].Begin("Get")
			case calls[index].Input != get:
				delete(current, client)
				calls[index].Return = int64(now)
				checker.EndPut(client)
				clients[client].End("")
			case len(out) > 0:
				delete(current, client)
				pick := random.IntN(min(len(out), 3))
				item := out[pick]
				calls[index].Output = item
				calls[index].Return = int64(now)
				if random.IntN(20) > 0 { // or else it may come out twice
					out = slices.Delete(out, pick, pick+1)
				}
				fault := checker.EndGet(client, item)
				general := clients[client].End(strconv.Itoa(item))
				ok = porcupine.CheckOperations(queue.ToModel(), calls)
				// With so many Puts linear may have given up, and then it finds no fault.
				if ok != (fault == "") || ok && general != "" || strings.Contains(fault, "\n") != (general != "") {
					t.Fatalf("some order fits: %v, but the fault is %q, and linear's %q, for %+v", ok, fault, general, calls)
				}
				verdicts[general == ""]++
			}
		}
	}
	if verdicts[true] < 300 || verdicts[false] < 300 {
		t.Errorf("too few histories of one kind to mean much: %v", verdicts)
	}
}

func TestShowsTheFirstFaultOnly(t *testing.T) {
	var checker fifo.Checker
	producer, consumer := checker.JoinAs("producer"), checker.Join()
	for _, item := range []int{1, 2} {
		checker.BeginPut(producer, item)
		checker.EndPut(producer)
	}
	const first = `Get returned 2, but 1 was put before it and had not come out
Call 1, by producer: Put(1) returned.
Call 2, by producer: Put(2) returned.
Call 3, by client 1: Get() returned 2.`
	for _, want := range []string{first, ""} {
		checker.BeginGet(consumer)
		if got := checker.EndGet(consumer, 2); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestShowsTheEndOfALongRun(t *testing.T) {
	var checker fifo.Checker
	client := checker.Join()
	fault := ""
	for item := 1; fault == ""; item++ {
		checker.BeginPut(client, item)
		checker.EndPut(client)
		if item > 2 {
			checker.BeginGet(client)
			fault = checker.EndGet(client, (item-2)%1000)
		}
	}
	want := `Get returned 0, which was never put or has already been taken
Before these calls it holds [1000, 1001, 1002].
Call 1, by client 0: Get() returned 0.`
	if fault != want {
		t.Errorf("got %q, want %q", fault, want)
	}
}

func TestJudgesACrowdThatLinearCannot(t *testing.T) {
	var checker fifo.Checker
	const last = 31
	for client := range last {
		checker.BeginPut(checker.Join(), client)
	}
	for client := range last {
		checker.EndPut(client)
	}
	checker.BeginPut(checker.Join(), last)
	checker.EndPut(last)
	checker.BeginGet(last)
	const want = "Get returned 31, but 0 was put before it and had not come out"
	if got := checker.EndGet(last, last); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
