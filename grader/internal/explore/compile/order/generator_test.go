package order_test

import (
	"math/rand/v2"
	"regexp"
)

// A production gives the forms of one kind of syntax. Those in leaves hold no other.
type production struct{ leaves, forms []string }

// grammar describes statements over the variables of testdata/world.go. A capital letter after $ names a production.
var grammar = map[string]production{
	"$I": { // an int
		leaves: []string{
			"x", "y", "l", "next()", "next()", "next()", "value.a", "pointer.b", "wrapped.a", "(*pointer).a", "<-channel",
			"boxed.(int)", "len(slice)", "int(small)", "slice[3]",
		},
		forms: []string{
			"($I + $I)", "($I - 2*$I)", "($I * $I)", "inlined($I, $I)", "called($I, $I)", "called(two($I))", "function($I)",
			"array[$K]", "slice[$I&1]", "table[$K]", "bySmall[uint8($K)]", "byWord[word{$K}]", "byAny[$K]", "pairs[$K].b",
			"wrapped.row[$K]", "row()[$K]", "int(name()[$K])", "int(text[$K])", "$P.a", "$P.sum($I)", "value.sum($I)",
			"pointer.sum($I)", "pointer.first($I)", "wrapped.first($I)", "wrapped.sum($I)", "method.sum($I)", "min($I, $I)",
			"len($S)", "$S[0]", "digest($A, $A)", "digest($A, $I, $A)", "generic($I, $I)", "<-channels[$I&1]", "*new($I)",
			"(&*pointer).first($I)", "func() int { return $I }()", "map[int]int{$K: $I, $K + 0: $I}[1]", "len(rows[$I&1])",
			"pair.sum($P, $I)", "generic(value.sum, $I)($I)", "any($I).(int)", "[]int{$I, $I}[$I&1]", "(&pair{$I, $I}).a",
		},
	},
	"$K": {leaves: []string{"(x & 3)", "(next() & 3)"}, forms: []string{"($I & 3)"}}, // an index
	"$B": { // a bool
		leaves: []string{"flag", "(x&1 == 0)", "(next()&1 == 0)"},
		forms:  []string{"($B && $B)", "($B || $B)", "!$B", "($I < $I)", "(value == $P)", "(boxed == $I)", "($T < $T)"},
	},
	"$P": {leaves: []string{"value", "(*pointer)"}, forms: []string{"(pair{$I, $I})", "(pair{b: $I, a: $I})", "pairs[$K]"}},
	"$S": { // a slice that is not empty
		leaves: []string{"slice", "array[:]"},
		forms:  []string{"slice[$I&1:]", "array[$I&1 : 2+$I&1]", "append(slice[:1:1], $I)", "[]int{$I, $I}", "append([]int{$I}, $S...)"},
	},
	"$T": {leaves: []string{"text", "name()", "string(bytes)"}, forms: []string{"($T + $T)", "text[$K:]", "string([]byte($T))"}},
	"$A": { // what may go into an interface
		leaves: []string{"x", "flag", "small", "value", "text", "array", "boxed", "next()", "small + 1", "word{x}", "int32(x)"},
		forms:  []string{"$I", "$B", "$P", "$T", "$S", "uint8($I)", "[2]int{$I, $I}", "[]any{$A, $A}", "any($A)", "[]byte($T)"},
	},
	"$L": { // a place that holds an int
		leaves: []string{"x", "l", "value.b", "pointer.a", "wrapped.b", "*local", "table[x]", "bySmall[small]", "bySmall[small+1]", "byAny[x]"},
		forms:  []string{"array[$K]", "slice[$I&1]", "table[$K]", "bySmall[uint8($K)]", "byWord[word{$K}]", "byAny[$K]", "pairs[$K].a", "rows[$I&1][$K]"},
	},
	"$X": {forms: []string{ // a statement
		"$L = $I", "$L += $I", "$L++", "$L, $L = $I, $I", "$L, $L = two($I)", "$L, flag = table[$K]", "$L, flag = <-channel",
		"$L, _ = boxed.(int)", "value = $P", "*pointer = pair{$I, $I}", "boxed = $A", "slice = append(slice, $I)", "r, s = $I, $A",
		"lists[x&3] = append(lists[x&3], $I)", "a, b := $I, $I; r, s = a, b", "var a, b = $I, $I; r, s = a, b", "var a, b any = $A, $A; s = digest(a, b)",
		"return $I, $A", "r = 1; defer func() { r += x }(); return r + $I, $A", "return two($I)", "channel <- $I", "called($I, $I)", "copy($S, $S)", "delete(table, $K)",
		"defer func(a int, b any, c int) { r, s = a+c, b }($I, $A, $I)", "defer value.sum($I)", "defer pointer.first($I)",
		"done := make(chan int); go func(a, b int) { done <- 3*a + b }($I, $I); r = <-done",
		"if a := $I; $B { r = a } else if $B { r = $I }", "for i := $I; r < 3 && $B; i += $I { r++; s = i }",
		"for i := 0; $B || i < 1; i++ { if r += i; i < 2 { continue }; break }",
		"switch $K { case $K, $K: r = 1; fallthrough; default: r += 2; case $K: r = 4 }", "switch { case $B: r = 1; case $B: r = 2 }",
		"switch a := any($A).(type) { case int: r = a; default: s = a }",
		"for i, v := range $S { r += i + v }", "for i := range rows[$I&1] { r += i }", "for $L = range 2 { r++ }", "for _, $L = range array { r++ }",
		"again: for range $K + $K { if r++; r == 1 { goto again }; continue again }",
		"select { case channel <- $I: case chan int(nil) <- $I: }", "select { case $L = <-channels[$I&1]: case chan int(nil) <- $I: }",
		"select { case channel <- $I: }", "s = map[int]any{$K: $A, $K + 4: $A}", "s = struct{ a any; b int }{$A, $I}",
	}},
}

var nonterminal = regexp.MustCompile(`\$[A-Z]`)

// expand replaces each nonterminal by one of its forms, to at most the given depth.
func expand(random *rand.Rand, text string, depth int) string {
	return nonterminal.ReplaceAllStringFunc(text, func(name string) string {
		choices := grammar[name].forms
		if leaves := grammar[name].leaves; leaves != nil && (depth <= 0 || random.IntN(3) == 0) {
			choices = leaves
		}
		return expand(random, choices[random.IntN(len(choices))], depth-1)
	})
}
