package linear

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/anishathalye/porcupine"
)

// deque has calls that wait and calls that don't, and changes its state in place.
func deque(items []int, method string, args []int) ([]int, string, bool) {
	switch {
	case method == "Put":
		return append(items, args[0]), "", len(items) < 3
	case method == "Len":
		return items, strconv.Itoa(len(items)), true
	case len(items) == 0:
		return nil, "nothing", method == "Pop" // Get waits
	case method == "Get":
		slices.Reverse(items)
		defer slices.Reverse(items[:len(items)-1])
	}
	last := len(items) - 1
	return items[:last], strconv.Itoa(items[last]), true
}

type input struct {
	method string
	item   int
}

// oracle lets a call that has not returned take effect or not.
var oracle = porcupine.NondeterministicModel{
	Init: func() []any { return []any{[]int(nil)} },
	Step: func(state, in, output any) (states []any) {
		if output == nil {
			states = append(states, state)
		}
		call := in.(input)
		next, result, ok := deque(slices.Clone(state.([]int)), call.method, []int{call.item})
		if ok && (output == nil || output == result) {
			states = append(states, next)
		}
		return states
	},
	Equal: func(a, b any) bool { return slices.Equal(a.([]int), b.([]int)) },
}

// TestAgreesWithPorcupine takes its histories from a real deque that sometimes lies.
func TestAgreesWithPorcupine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for range 1500 {
		h := New("", deque)
		for range 2 + random.IntN(3) {
			h.Join("client")
		}
		var items []int
		var calls []porcupine.Operation
		current, results := map[*Client[int]]int{}, map[*Client[int]]string{}
		for now := int64(0); now < 45 && h.orders != nil; now++ {
			c := h.clients[random.IntN(len(h.clients))]
			result, effective := results[c]
			switch {
			case !c.calling:
				call := input{[]string{"Put", "Put", "Get", "Pop", "Len"}[random.IntN(5)], random.IntN(3)}
				current[c] = len(calls)
				calls = append(calls, porcupine.Operation{Input: call, Call: now, Return: math.MaxInt64})
				c.Begin(call.method, call.item)
			case !effective:
				next, result, ok := deque(slices.Clone(items), c.method, c.args)
				if ok || random.IntN(30) == 0 {
					items = next
					results[c] = result
				}
			default:
				delete(results, c)
				if result != "" && random.IntN(5) == 0 {
					result = strconv.Itoa(random.IntN(3))
				}
				calls[current[c]].Output = result
				calls[current[c]].Return = now
				fault := c.End(result)
				fits := porcupine.CheckOperations(oracle.ToModel(), calls)
				if fits != (fault == "") {
					t.Fatalf("some order fits: %v, but the fault is %q, for %+v", fits, fault, calls)
				}
				verdicts[fits]++
			}
		}
	}
	if verdicts[true] < 300 || verdicts[false] < 300 {
		t.Errorf("too few histories of one kind to mean much: %v", verdicts)
	}
}

// play runs a script in which "aPut1" begins a call of client a, and "a=1" ends one.
func play(script string) (h *History[int], faults string) {
	h = New("", deque)
	for name := 'a'; name <= 'l'; name++ {
		h.Join(string(name))
	}
	for word := range strings.FieldsSeq(script) {
		c := h.clients[word[0]-'a']
		if word[1] == '=' {
			faults += c.End(word[2:])
		} else if item, err := strconv.Atoi(word[4:]); err == nil {
			c.Begin(word[1:4], item)
		} else {
			c.Begin(word[1:4])
		}
	}
	return h, faults
}

func TestHistoriesThatAllowTheSameLeaveTheSame(t *testing.T) {
	for _, scripts := range [][2]string{
		{"", "aPut1 bPut2 a= b= aGet bGet b=1 a=2"},
		{"aPut1 bPut2 a= b=", "bPut1 aPut2 b= a="},
		{"aLen a=0 bLen", "bLen aLen a=0 cPop c=nothing"},
		{"aPut1 a= bGet", "bGet aPut1 a="},
	} {
		var kept [2]string
		for i, script := range scripts {
			h, fault := play(script)
			if fault != "" {
				t.Fatal(fault)
			}
			for _, o := range h.orders {
				kept[i] += fmt.Sprint(*o, cap(o.state), cap(o.effects), cap(h.orders))
			}
		}
		if kept[0] != kept[1] {
			t.Errorf("%q leaves %s, but %q leaves %s", scripts[0], kept[0], scripts[1], kept[1])
		}
	}
}

func TestMessages(t *testing.T) {
	for script, want := range map[string]string{
		"aPut1 bPut2 a= b= cGet aPop a=7 c=8": `Pop() returned 7, but in every order of the calls so far it returns 1 or 2
Call 1, by a: Put(1) returned; overlaps call 2.
Call 2, by b: Put(2) returned; overlaps call 1.
Call 3, by c: Get() has not returned; overlaps call 4.
Call 4, by a: Pop() returned 7; overlaps call 3.`,
		"aGet a=0": `Get() returned 0, but it has to wait in every order of the calls so far
Call 1, by a: Get() returned 0.`,
		strings.Repeat("aPut1 a= aGet a=1 ", 50) + "aPut5 a= bLen b=0": `Len() returned 0, but in every order of the calls so far it returns 1
The first 101 calls leave [5].
Call 102, by b: Len() returned 0.`,
	} {
		if _, got := play(script); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", script, got, want)
		}
	}
}

func TestALongHistoryShowsTheFailingCallAndTheLatest(t *testing.T) {
	_, fault := play("bPop " + strings.Repeat("aLen a=0 ", 100) + "b=3")
	lines := strings.Split(fault, "\n")
	if len(lines) != 2+maxCalls || lines[1] != "These are the latest of 101 calls." || !strings.HasPrefix(lines[2], "Call 1, by b: Pop() returned 3") {
		t.Error(fault)
	}
}

func TestGivesUpWithNoVerdict(t *testing.T) {
	h, fault := play("aLen bLen cLen dLen eLen fLen gLen hLen iLen jLen kLen lLen a=0 b=9 aPop a=9")
	if fault != "" || h.orders != nil {
		t.Errorf("the fault is %q, and %d orders are kept", fault, len(h.orders))
	}
}
