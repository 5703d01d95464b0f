package main

import (
	"fmt"
	"regexp"
)

func main() {
	for _, expr := range []string{`a*`, `(?P<key>\w+)=(\d)?`, `^b|\s`, `(`} {
		try(expr, func() any {
			re := regexp.MustCompile(expr)
			s := ""
			for range 9 {
				s += string("ab= 1"[draw(5)])
			}
			return fmt.Sprintf("%q %v", []any{
				s, re.FindString(s), re.FindStringSubmatch(s), re.FindAllStringSubmatch(s, 2), re.Split(s, -1),
				re.ReplaceAllString(s, "<$key$0>"), re.ReplaceAllLiteralString(s, "$0"), re.SubexpNames(),
			}, []any{re.MatchString(s), re.FindAllStringIndex(s, -1), re.FindStringIndex("") == nil})
		})
	}
	fmt.Println(regexp.MatchString("[", ""))
}
