package screen

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestReadKeys(t *testing.T) {
	for _, test := range []struct {
		input  string
		byLine bool
		want   []Key
	}{
		{"Q\x1b[A\x1bOB\x1b[6~\r\x03", false, []Key{"q", Up, Down, PageDown, Enter, Quit}},
		{"\x1b[1;5Cx\x1b[200~한\x1b", false, []Key{"x", "한", Escape}},
		{"\x1bq\x1b[", false, []Key{Escape, "q"}},
		{"0 1\r\nu\n", true, []Key{"0", "1", "u"}},
	} {
		keys := make(chan Key)
		go readKeys(strings.NewReader(test.input), test.byLine, keys, nil)
		var got []Key
		for key := range keys {
			got = append(got, key)
		}
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%q (-want +got):\n%s", test.input, diff)
		}
	}
}
