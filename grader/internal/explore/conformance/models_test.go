package conformance

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// A verdict is what a search of a small program must say: its only kind of finding, if any, and whether it is complete.
type verdict struct {
	name, imports, main string
	want                finding.Kind
	complete            bool
}

func checkVerdicts(t *testing.T, tests []verdict) {
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			text := "package main\n"
			for path := range strings.FieldsSeq(tt.imports) {
				text += fmt.Sprintf("import %q\n", path)
			}
			o := check(t, suite.File{Name: "main.go", Text: text + "func main() { " + tt.main + " }"}, explore.Options{})
			other := slices.ContainsFunc(o.Findings, func(f finding.Finding) bool { return f.Kind != tt.want })
			if other || tt.want != "" && !has(o, tt.want) || tt.want == "" && o.Complete != tt.complete {
				t.Errorf("want %q and complete %v, got %q and %v", tt.want, tt.complete, describe(o), o.Complete)
			}
		})
	}
}

func TestReflectionUnderConcurrency(t *testing.T) {
	const cmp = "github.com/google/go-cmp/cmp"
	const large = "m := map[int]int{}; for i := range 20 { m[i] = i }; "
	checkVerdicts(t, []verdict{
		{"DeepEqual reads elements", "reflect", "s := []int{0}; go func() { s[0] = 1 }(); reflect.DeepEqual(s, []int{1})", finding.Race, false},
		{"cmp reads maps", cmp, "m := map[int]int{}; go func() { m[0] = 1 }(); cmp.Equal(m, m)", finding.Race, false},
		{"Set writes", "reflect", "n := 0; go reflect.ValueOf(&n).Elem().SetInt(1); println(n)", finding.Race, false},
		{"another field", "reflect", "var p struct{ A, B int }; go func() { p.A = 1 }(); reflect.ValueOf(&p).Elem().Field(1).Int()", "", true},
		{"keys in any order", "reflect", "if reflect.ValueOf(map[int]int{1: 1, 2: 2}).MapKeys()[0].Int() == 2 { panic(2) }", finding.Panic, false},
		{"keys of a large map", "reflect", large + "reflect.ValueOf(m).MapKeys()", "", false},
		{"comparing a large map", "reflect " + cmp, large + "if !cmp.Equal(m, m) || reflect.DeepEqual(m, map[int]int{}) { panic(0) }", "", true},
		{"a random number", "reflect math/rand", "if reflect.DeepEqual([]int{rand.Intn(9)}, []int{7}) { panic(7) }", finding.Panic, false},
		{"a new type", "reflect", "reflect.MapOf(reflect.TypeOf(0), reflect.TypeOf(0))", finding.Unsupported, false},
		{"a method that is not modelled", "reflect", "reflect.ValueOf(make(chan int)).Close()", finding.Unsupported, false},
	})
}

func TestStandardInput(t *testing.T) {
	checkVerdicts(t, []verdict{
		{"Enter", "fmt", "fmt.Scanln()", "", true},
		{"unread variables", "fmt os", `var s string; var n int; fmt.Scan(&s, &n); fmt.Fscanf(os.Stdin, "%d", &n)`, "", true},
		{"unread buffer", "os", "os.Stdin.Read(make([]byte, 1))", "", true},
		{"bufio", "bufio os", `r := bufio.NewReader(os.Stdin); func() { r.ReadString('\n') }(); bufio.NewScanner(os.Stdin).Scan()`, "", true},
		{"orders nothing", "fmt", "n := 0; go func() { n++ }(); fmt.Scanln(); println(n)", finding.Race, false},
		{"two readers", "fmt", "go func() { fmt.Scanln() }(); fmt.Scanln()", "", true},
		{"a prompt for ever", "fmt", "for { fmt.Scanln() }", "", true},
		{"hides no leak", "fmt", "go func() { select {} }(); fmt.Scanln()", finding.Leak, false},
		{"a variable is used", "fmt", `var s string; fmt.Scanln(&s); if s == "boom" { panic(s) }`, "", false},
		{"a field is used", "fmt", `var p struct{ s string }; fmt.Scanln(&p.s); println(p.s)`, "", false},
		{"the text is used", "bufio os", `s := bufio.NewScanner(os.Stdin); s.Scan(); println(s.Text())`, "", false},
		{"a small number", "fmt", "var n int; fmt.Scan(&n); if n == 2 { panic(n) }", finding.Panic, false},
		{"asks until it gets one", "fmt", "var n int; for n == 0 { fmt.Scanln(&n) }", "", false},
	})
}

func TestLookingAtTheStack(t *testing.T) {
	checkVerdicts(t, []verdict{
		{"a line for a message", "runtime", "_, file, line, _ := runtime.Caller(0); println(file, line)", "", true},
		{"a frame of Go's own", "runtime", "runtime.Caller(1)", "", false},
		{"text that is only kept", "runtime/debug", "s := string(debug.Stack()); println(s)", "", true},
		{"text that is read", "runtime/debug", "if debug.Stack()[0] != 'g' { panic(0) }", "", false},
	})
}

func TestStructuredLoggingIsPrinting(t *testing.T) {
	checkVerdicts(t, []verdict{
		{"a shared logger", "log/slog os", `l := slog.New(slog.NewJSONHandler(os.Stdout, nil)).With("a", 1); go l.Warn("w", slog.Int("n", 1)); l.Info("i"); slog.Error("e")`, "", true},
		{"operands are read", "log/slog", `s := []int{0}; go func() { s[0]++ }(); slog.Info("i", "s", s)`, finding.Race, false},
		{"not below the level", "log/slog", `s := []int{0}; go func() { s[0]++ }(); slog.Debug("d", "s", s)`, "", true},
		{"a buffer", "bytes log/slog", `slog.New(slog.NewTextHandler(new(bytes.Buffer), nil)).Info("i")`, finding.Unsupported, false},
	})
}

func TestProcessAndMemory(t *testing.T) {
	const two = "a, b := unsafe.Pointer(new(int)), unsafe.Pointer(new(int)); "
	checkVerdicts(t, []verdict{
		{"the environment", "os", `os.Setenv("k", "1"); os.Setenv("k", "2"); if os.Getenv("k") != "2" || len(os.Environ()) != 1 { panic(0) }`, "", true},
		{"Setenv meanwhile", "os", `go os.Setenv("k", "1"); if os.Getenv("k") == "1" { panic(1) }`, finding.Panic, false},
		{"addresses keep their order", "unsafe", two + "if (uintptr(a) < uintptr(b)) == (uintptr(b) < uintptr(a)) { panic(0) }", "", false},
		{"arithmetic on addresses", "unsafe", two + "println(uintptr(a) - uintptr(b))", finding.Unsupported, false},
		{"JSON reads its operand", "encoding/json", "s := []int{0}; go func() { s[0]++ }(); json.Marshal(s)", finding.Race, false},
		{"JSON there and back", "encoding/json reflect", `type T struct{ S []int; M map[string]any }; in, out := T{[]int{1}, map[string]any{"k": 1.5}}, T{}
			b, _ := json.Marshal(in); json.Unmarshal(b, &out)
			if string(b) != "{\"S\":[1],\"M\":{\"k\":1.5}}" || !reflect.DeepEqual(in, out) { panic(string(b)) }`, "", true},
	})
}
