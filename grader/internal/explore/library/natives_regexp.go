package library

import "regexp"

// regexpNatives take the text of an expression, so that a state holds no compiled one.
var regexpNatives = map[string]any{
	"regexp.QuoteMeta": bounded(regexp.QuoteMeta),
	"regexp.complaint": func(expr string) string {
		if _, err := regexp.Compile(expr); err != nil {
			return err.Error()
		}
		return ""
	},
	"regexp.names": func(expr string) []string { return regexp.MustCompile(expr).SubexpNames() },
	"regexp.matches": func(expr, s string, n int) [][]int {
		return regexp.MustCompile(expr).FindAllStringSubmatchIndex(s, n)
	},
	"regexp.split": func(expr, s string, n int) []string { return regexp.MustCompile(expr).Split(s, n) },
	"regexp.expand": func(expr, template, s string, match []int) string {
		fit(len(template), len(s))
		return string(regexp.MustCompile(expr).ExpandString(nil, template, s, match))
	},
}
