package format_test

import (
	"fmt"
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/search"
)

// Plain takes the first few of these, and must leave the others to the model.
func TestSprintfIsAsInGo(t *testing.T) {
	body := ""
	for arguments, want := range map[string]string{
		`""`:                               "",
		`"%d and %v", -1, uint64(1 << 63)`: "-1 and 9223372036854775808",
		`"é%s%v", "a", "ü"`:                "éaü",
		`"%d", int8(-128)`:                 "-128",
		`"%v %d", time.Second, time.March`: "1s 3",
		`"%v", true`:                       "true",
		`"%v", nil`:                        "<nil>",
		`"%s", 1`:                          "%!s(int=1)",
		`"%d", "a"`:                        "%!d(string=a)",
		`"%2d%%", 1`:                       " 1%",
		`"%d %d", 1`:                       "1 %!d(MISSING)",
		`"%d", 1, 2`:                       "1%!(EXTRA int=2)",
		`"%d%", 1`:                         "1%!(NOVERB)",
	} {
		body += fmt.Sprintf("if fmt.Sprintf(%s) != %q { panic(0) }\n", arguments, want)
	}
	report, kinds := exploretest.Search(t, exploretest.Main(t, body, 0), search.Proof{States: 100})
	if len(kinds) > 0 || report.Limit != "" {
		t.Errorf("found %q, with the limit %q, in\n%s", kinds, report.Limit, body)
	}
}
