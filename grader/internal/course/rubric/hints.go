package rubric

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/finding"
)

// HintGroup holds the hints for one sort of failure. A failure must meet each
// condition that is set, and meets a list if it meets any item of it.
type HintGroup struct {
	Kinds    []finding.Kind
	Mistakes []finding.MistakeKind
	// Scenarios holds the names of scenarios and tests.
	Scenarios []string
	// Cases and Messages hold words to be found in the case's name and the failure's message.
	Cases, Messages []string
	Size            Size
	// MinSteps is the least length of the run, with each turn of a spin counted.
	MinSteps int
	// Texts come gentlest first. None means that no hint fits such a failure.
	Texts []string
}

// Size tells the cases of check.Small from those of check.Large.
type Size string

// The sizes of case.
const (
	Small Size = "small"
	Large Size = "large"
)

// NoMistake stands, among a group's Mistakes, for a failure in which none is named.
const NoMistake finding.MistakeKind = "none"

var mistakes = append(slices.Clone(finding.MistakeKinds), NoMistake)

// failureKinds are the kinds of finding that can fail a criterion.
var failureKinds = []finding.Kind{
	finding.Assertion, finding.Race, finding.Deadlock, finding.Livelock,
	finding.Starvation, finding.Overtaking, finding.BusyWait, finding.Panic, finding.Fail, finding.Blocking,
}

// hints reads a list that may mix plain hints with groups.
func (p *parser) hints(n *yaml.Node, c *Criterion) {
	for _, item := range p.list(n, "hints") {
		if isGroup(item) {
			c.HintGroups = append(c.HintGroups, p.hintGroup(item))
		} else {
			c.Hints = append(c.Hints, p.text(item, "a hint"))
		}
	}
}

// isGroup tells a group from a plain hint that holds ": " and lacks quotes. That is
// a mapping too, but its key is the start of a sentence.
func isGroup(n *yaml.Node) bool {
	if n.Kind != yaml.MappingNode || len(n.Content) == 0 {
		return false
	}
	key := n.Content[0].Value
	return key == strings.ToLower(key) && !strings.Contains(key, " ")
}

func (p *parser) hintGroup(n *yaml.Node) HintGroup {
	var g HintGroup
	before := len(p.errs)
	p.mapping(n, "this group of hints", fields{
		"kind":    func(n *yaml.Node) { g.Kinds = choices(p, n, "kind", failureKinds) },
		"mistake": func(n *yaml.Node) { g.Mistakes = choices(p, n, "mistake", mistakes) },
		"scenario": func(n *yaml.Node) {
			g.Scenarios = append(g.Scenarios, each(&p.reader, n, "scenario", p.anyScenario)...)
		},
		"test":      func(n *yaml.Node) { g.Scenarios = append(g.Scenarios, each(&p.reader, n, "test", p.anyScenario)...) },
		"case":      func(n *yaml.Node) { g.Cases = p.texts(n, "case") },
		"message":   func(n *yaml.Node) { g.Messages = p.texts(n, "message") },
		"size":      func(n *yaml.Node) { g.Size = Size(p.name(n, "size", []string{string(Small), string(Large)})) },
		"min-steps": func(n *yaml.Node) { g.MinSteps = p.number(n, "min-steps", 1, maxBudget) },
		"say":       func(n *yaml.Node) { g.Texts = p.texts(n, "say") },
	}, "say")
	if len(p.errs) == before && len(n.Content) == 2 { // one key and its value, which must be say
		p.fail(n.Line, "add a condition such as kind: [deadlock], or list the hints plainly", "this group doesn't say which failures it is for")
	}
	return g
}

func (p *parser) texts(n *yaml.Node, what string) []string {
	return each(&p.reader, n, what, func(n *yaml.Node) string { return p.text(n, "an item of "+what) })
}

// anyScenario can check a name only if the hidden suite is there, which in a handout it isn't.
func (p *parser) anyScenario(n *yaml.Node) string {
	k := p.known
	if !k.HasHidden && len(k.HiddenTests) == 0 {
		return p.text(n, "a scenario or test")
	}
	return p.name(n, "scenario or test", slices.Concat(k.Scenarios, k.Tests, k.Hidden, k.HiddenTests))
}

// choices reads a list whose items must be among known.
func choices[T ~string](p *parser, n *yaml.Node, what string, known []T) []T {
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
	}
	return each(&p.reader, n, what, func(n *yaml.Node) T { return T(p.name(n, what, names)) })
}
