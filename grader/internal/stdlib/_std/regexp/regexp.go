// Package regexp has the host do the matching.
package regexp

import "errors"

func QuoteMeta(s string) string

// complaint says why an expression does not compile, or is empty.
func complaint(expr string) string
func names(expr string) []string
func matches(expr, s string, n int) [][]int
func split(expr, s string, n int) []string
func expand(expr, template, s string, match []int) string

type Regexp struct{ expr string }

func Compile(expr string) (*Regexp, error) {
	if why := complaint(expr); why != "" {
		return nil, errors.New(why)
	}
	return &Regexp{expr}, nil
}

func MustCompile(str string) *Regexp {
	re, err := Compile(str)
	if err != nil {
		panic("regexp: Compile(`" + str + "`): " + err.Error())
	}
	return re
}

func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

func Match(pattern string, b []byte) (matched bool, err error) {
	return MatchString(pattern, string(b))
}

func (re *Regexp) String() string                 { return re.expr }
func (re *Regexp) SubexpNames() []string          { return names(re.expr) }
func (re *Regexp) NumSubexp() int                 { return len(names(re.expr)) - 1 }
func (re *Regexp) MatchString(s string) bool      { return matches(re.expr, s, 1) != nil }
func (re *Regexp) Match(b []byte) bool            { return re.MatchString(string(b)) }
func (re *Regexp) Split(s string, n int) []string { return split(re.expr, s, n) }

func first[T any](all []T) (one T) {
	if len(all) > 0 {
		one = all[0]
	}
	return one
}

// each gives something for each of at most n matches.
func each[T any](re *Regexp, s string, n int, of func(match []int) T) (all []T) {
	for _, match := range matches(re.expr, s, n) {
		all = append(all, of(match))
	}
	return all
}

func (re *Regexp) FindString(s string) string           { return first(re.FindAllString(s, 1)) }
func (re *Regexp) FindStringIndex(s string) (loc []int) { return first(re.FindAllStringIndex(s, 1)) }
func (re *Regexp) FindStringSubmatch(s string) []string { return first(re.FindAllStringSubmatch(s, 1)) }

func (re *Regexp) FindAllString(s string, n int) []string {
	return each(re, s, n, func(match []int) string { return s[match[0]:match[1]] })
}

func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return each(re, s, n, func(match []int) []int { return match[:2] })
}

func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return each(re, s, n, func(match []int) []string {
		groups := make([]string, len(match)/2)
		for i := range groups {
			if match[2*i] >= 0 {
				groups[i] = s[match[2*i]:match[2*i+1]]
			}
		}
		return groups
	})
}

func (re *Regexp) replace(src string, with func(match []int) string) (out string) {
	from := 0
	for _, match := range matches(re.expr, src, -1) {
		out += src[from:match[0]] + with(match)
		from = match[1]
	}
	return out + src[from:]
}

func (re *Regexp) ReplaceAllString(src, repl string) string {
	return re.replace(src, func(match []int) string { return expand(re.expr, repl, src, match) })
}

func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return re.replace(src, func([]int) string { return repl })
}

func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return re.replace(src, func(match []int) string { return repl(src[match[0]:match[1]]) })
}
