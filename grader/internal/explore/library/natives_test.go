package library

import (
	"reflect"
	"strings"
	"testing"
)

func TestNativesRefuseLargeResults(t *testing.T) {
	kib := strings.Repeat("x", 1<<10)
	tests := []struct {
		name    string
		args    []any
		refused bool
	}{
		{"strings.Repeat", []any{kib, 1 << 10}, false},
		{"strings.Repeat", []any{kib, 1<<10 + 1}, true},
		{"strings.Repeat", []any{"", 1 << 30}, false},
		{"strings.ReplaceAll", []any{kib, "x", kib}, false},
		{"strings.ReplaceAll", []any{kib, "", kib}, true},
		{"strings.Replace", []any{kib, "", kib, 5}, false},
		{"strings.Join", []any{make([]string, 1<<10+1), kib}, false},
		{"strings.Join", []any{make([]string, 1<<10+2), kib}, true},
		{"strings.Split", []any{strings.Repeat(kib, 100), ""}, true},
		{"strings.ToValidUTF8", []any{strings.Repeat("a\xff", 1<<10), kib}, true},
		{"strings.replacePairs", []any{kib + "x", []string{"x", kib}}, true},
		{"strconv.Quote", []any{strings.Repeat("\x00", 1<<18)}, true},
		{"strconv.FormatFloat", []any{1.0, byte('f'), 1 << 30, 64}, true},
		{"math.Jn", []any{1 << 30, 1.0}, true},
	}
	for i, tt := range tests {
		var args []reflect.Value
		for _, a := range tt.args {
			args = append(args, reflect.ValueOf(a))
		}
		func() {
			defer func() {
				if p := recover(); tt.refused && p != any(ErrTooLarge) || !tt.refused && p != nil {
					t.Errorf("case %d, %s: panic %v, but refused should be %v", i, tt.name, p, tt.refused)
				}
			}()
			reflect.ValueOf(Natives[tt.name]).Call(args)
		}()
	}
}
