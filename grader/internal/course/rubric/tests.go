package rubric

import (
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/suggest"
)

// given reads the name of a file or folder of the exercise.
func (p *parser) given(n *yaml.Node) string {
	text := p.text(n, "a given file")
	name := path.Clean(strings.ReplaceAll(text, `\`, "/"))
	switch top, _, _ := strings.Cut(name, "/"); {
	case text == "":
	case top == "" || top == "." || top == "..":
		p.fail(n.Line, "name a file or folder inside it", "%q is not in the exercise's folder", text)
	case top == "scenarios":
		p.fail(n.Line, "remove it, since they always come from the course", "the scenarios can't be given")
	case !slices.Contains(p.known.Files, name):
		p.fail(n.Line, suggest.Fix(name, p.known.Files), "the exercise's folder holds no %q", name)
	}
	return name
}

func (p *parser) test(n *yaml.Node) string {
	switch visible := occurrences(p.known.Tests, n.Value); {
	case visible == 0 && slices.Contains(p.known.HiddenTests, n.Value):
		p.fail(n.Line, "list it under hidden-tests", "%s is a hidden test", n.Value)
	case visible == 0 && slices.Contains(p.known.Scenarios, n.Value):
		p.fail(n.Line, "list it under scenarios", "%s is a scenario", n.Value)
	case visible == 0 && slices.Contains(p.known.Launchers, n.Value):
		p.fail(n.Line, "list an ordinary test", "%s calls gotest.Run, and so is the grader and no test", n.Value)
	default:
		return p.knownTest(n, "test", p.known.Tests)
	}
	return n.Value
}

// hiddenTest may have the name of a visible test: a hidden file is often a longer copy of a visible one.
func (p *parser) hiddenTest(n *yaml.Node) string {
	switch hidden := slices.Contains(p.known.HiddenTests, n.Value); {
	case len(p.known.HiddenTests) == 0: // as in a handout
		return p.text(n, "a hidden test")
	case !hidden && slices.Contains(p.known.Tests, n.Value):
		p.fail(n.Line, "list it under tests", "%s is a visible test", n.Value)
	case !hidden && slices.Contains(p.known.Hidden, n.Value):
		p.fail(n.Line, "list it under hidden", "%s is a hidden scenario", n.Value)
	default:
		return p.knownTest(n, "hidden test", p.known.HiddenTests)
	}
	return n.Value
}

// knownTest wants a name that stands for one function alone.
func (p *parser) knownTest(n *yaml.Node, what string, known []string) string {
	switch parent, _, isSubtest := strings.Cut(n.Value, "/"); {
	case isSubtest && slices.Contains(known, parent):
		p.fail(n.Line, "list "+parent+", or make it a test of its own", "%s is a subtest", n.Value)
	case occurrences(known, n.Value) > 1:
		p.fail(n.Line, "rename one", "two tests are called %s", n.Value)
	case slices.Contains(known, n.Value) && slices.Contains(slices.Concat(p.known.Scenarios, p.known.Hidden), n.Value):
		p.fail(n.Line, "rename one", "both a test and a scenario are called %s", n.Value)
	default:
		return p.name(n, what, known)
	}
	return n.Value
}

func occurrences(names []string, name string) int {
	return len(slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other != name }))
}

// RenameHiddenTest follows a hidden test that has had to give up its name.
func (r *Rubric) RenameHiddenTest(from, to string) {
	for _, c := range r.Criteria {
		for i, name := range c.HiddenTests {
			if name == from {
				c.HiddenTests[i] = to
			}
		}
		for i, g := range c.HintGroups {
			if slices.Contains(g.Scenarios, from) {
				c.HintGroups[i].Scenarios = append(g.Scenarios, to)
			}
		}
	}
}

// Tests names the visible tests that some criterion lists, each once.
func (r *Rubric) Tests() []string { return r.listed(func(c Criterion) []string { return c.Tests }) }

// HiddenTests is like Tests, for the hidden ones.
func (r *Rubric) HiddenTests() []string {
	return r.listed(func(c Criterion) []string { return c.HiddenTests })
}

// HasTests reports whether any criterion lists a test.
func (r *Rubric) HasTests() bool { return len(r.Tests())+len(r.HiddenTests()) > 0 }

// IsTest tells the name of a test from that of a scenario.
func (r *Rubric) IsTest(name string) bool {
	return slices.ContainsFunc(r.Criteria, func(c Criterion) bool { return c.HasTest(name) })
}

func (r *Rubric) listed(under func(Criterion) []string) (names []string) {
	for _, c := range r.Criteria {
		for _, name := range under(c) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
