// Package rules judges a submission's source against what its exercise may and
// must use. It goes by types, not spelling, and whether or not the code ever runs.
package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/vocabulary"
)

// Policy is an exercise's rules, in the words of package vocabulary. Its zero value
// allows the sequential language and the libraries that every exercise may use.
type Policy struct {
	Allow []string
	// Deny holds exceptions to Allow, and to what is free.
	Deny []string
	// Need holds lists, from each of which at least one must be used.
	Need [][]string
	// Given holds the import paths of the course's own packages, which are free.
	Given []string
}

// maxProblems keeps the report to a screen.
const maxProblems = 10

// Check lists the rules that the student's files break, in the order of the source. Call
// it even if load.Check gave errors: a broken rule comes before a build error.
// others names the files in the exercise's folder that are not Go source.
func Check(p *load.Program, policy Policy, others []string) []result.Problem {
	problems := slices.Concat(checkFiles(p, others), checkDirectives(p), checkImports(p, policy))
	uses := findUses(p.Subject)
	type once struct{ file, what string }
	seen := map[once]bool{}
	for _, u := range uses {
		at := p.Position(u.pos)
		if key := (once{at.File, u.what}); !policy.permits(u) && !seen[key] {
			seen[key] = true
			problems = append(problems, result.Problem{At: at, Message: policy.explain(u)})
		}
	}
	slices.SortStableFunc(problems, func(a, b result.Problem) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), cmp.Compare(a.At.Line, b.At.Line))
	})
	problems = problems[:min(len(problems), maxProblems)]
	return append(problems, checkNeeds(p, policy, uses)...)
}

// covers reports whether a word of a policy includes another: "atomic" covers "atomic.load".
func covers(word, other string) bool { return other == word || strings.HasPrefix(other, word+".") }

func coveredBy(words []string, word string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return covers(w, word) })
}

func (p Policy) allows(word string) bool { return coveredBy(p.Allow, word) && !coveredBy(p.Deny, word) }

func (p Policy) permits(u use) bool {
	if slices.ContainsFunc(u.comesWith, p.allows) {
		return true
	}
	if u.word == "" || coveredBy(p.Deny, u.word) {
		return false
	}
	if u.free {
		return true
	}
	// A type comes with any of its operations.
	return coveredBy(p.Allow, u.word) || u.passive && slices.ContainsFunc(p.Allow, func(w string) bool { return covers(u.word, w) })
}

func (p Policy) explain(u use) string {
	what := u.what
	if u.through != "" {
		what += ", reached through " + u.through + ","
	}
	if u.word == "" {
		return fmt.Sprintf("%s is not allowed: %s", what, u.limit)
	}
	if u.free {
		return what + " is not allowed in this exercise"
	}
	return fmt.Sprintf("%s is not allowed in this exercise, which may use %s", what, p.summary())
}

func (p Policy) summary() string {
	if len(p.Allow) == 0 {
		return "no synchronization primitive"
	}
	text := vocabulary.Phrases(p.Allow, "and")
	if len(p.Deny) > 0 {
		text += ", but not " + vocabulary.Phrases(p.Deny, "or")
	}
	return text
}

// checkNeeds excuses code that is too broken to tell: a misspelt call is a build error.
func checkNeeds(p *load.Program, policy Policy, uses []use) []result.Problem {
	if len(policy.Need) == 0 || len(p.Subject.Written()) == 0 || p.Subject.Malformed || hasUnknownCall(p.Subject) {
		return nil
	}
	var problems []result.Problem
	for _, choices := range policy.Need {
		if !slices.ContainsFunc(uses, func(u use) bool { return coveredBy(choices, u.word) }) {
			problems = append(problems, result.Problem{
				At:      p.Position(p.Subject.Written()[0].Package),
				Message: fmt.Sprintf("this exercise must be solved with %s, and the code uses none", vocabulary.Phrases(choices, "or")),
			})
		}
	}
	return problems
}
