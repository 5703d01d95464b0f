package rubric

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suggest"
)

const (
	maxOrder  = 1_000_000
	maxBudget = 1_000_000_000
	maxNeeds  = 20
)

// Parse reads a rubric in any encoding that source.Decode knows. Its error is
// of type Errors, and names file.
func Parse(file string, data []byte, known Known) (*Rubric, error) {
	p := &parser{reader: reader{file: file}, known: known}
	if len(data) > MaxSize {
		p.fail(1, "", "the rubric is larger than %d KiB, which is the limit", MaxSize>>10)
		return nil, p.errs
	}
	text, legacy := source.Decode(data)
	p.rubric.Legacy = legacy
	text = strings.ReplaceAll(text, "\u00a0", " ") // no-break spaces come with text copied from a web page
	if root := p.document(text); root != nil && p.version(root) {
		p.top(root)
		p.prerequisites()
		p.rubric.Baseline = p.listedScenarios(p.baseline)
		p.rubric.Uncontended = p.listedScenarios(p.uncontended)
	}
	if len(p.errs) > 0 {
		slices.SortStableFunc(p.errs, func(a, b Error) int { return a.Line - b.Line })
		return nil, p.errs
	}
	return &p.rubric, nil
}

type parser struct {
	reader
	known  Known
	rubric Rubric
	// requires holds each criterion's prerequisites, to be checked once all ids are known.
	requires              [][]*yaml.Node
	baseline, uncontended []*yaml.Node
}

// version is checked first: the keys of another version are no misspellings.
func (p *parser) version(root *yaml.Node) bool {
	if root.Kind != yaml.MappingNode {
		return true
	}
	for pair := range slices.Chunk(root.Content, 2) {
		if value := resolve(pair[1]); pair[0].Value == "version" && value.Value != strconv.Itoa(Version) {
			p.fail(value.Line, fmt.Sprintf("write version: %d, or use a newer synclab", Version), "unknown format version %q", value.Value)
			return false
		}
	}
	return true
}

func (p *parser) top(root *yaml.Node) {
	r := &p.rubric
	p.mapping(root, "the rubric", fields{
		"version":     func(*yaml.Node) {},
		"title":       func(n *yaml.Node) { r.Title = p.text(n, "title") },
		"order":       func(n *yaml.Node) { r.Order = p.number(n, "order", 0, maxOrder) },
		"given":       func(n *yaml.Node) { r.Given = each(&p.reader, n, "given", p.given) },
		"allow":       func(n *yaml.Node) { r.Allow = p.words(n, "allow") },
		"deny":        func(n *yaml.Node) { r.Deny = p.words(n, "deny") },
		"need":        p.need,
		"budget":      p.budget,
		"baseline":    func(n *yaml.Node) { p.baseline = p.list(n, "baseline") },
		"uncontended": func(n *yaml.Node) { p.uncontended = p.list(n, "uncontended") },
		"criteria":    p.criteria,
	}, "version", "title", "criteria")
}

func (p *parser) words(n *yaml.Node, what string) []string {
	return each(&p.reader, n, what, p.word)
}

// word tells a library that can't be modelled from a misspelt primitive.
func (p *parser) word(n *yaml.Node) string {
	word := vocabulary.Canonical(p.text(n, "primitive"))
	libraries := slices.DeleteFunc(slices.Clone(p.known.Words), func(w string) bool { return !vocabulary.IsImportPath(w) })
	switch {
	case word == "" || slices.Contains(p.known.Words, word):
	case vocabulary.IsImportPath(word):
		p.fail(n.Line, suggest.Fix(word, libraries), "synclab can't model the library %q", word)
	default:
		p.fail(n.Line, suggest.Fix(word, p.known.Words), "unknown primitive %q", word)
	}
	return word
}

func (p *parser) need(n *yaml.Node) {
	if len(n.Content) > maxNeeds {
		p.fail(n.Line, "", "need has more than %d lists, which is the limit", maxNeeds)
		return
	}
	p.rubric.Need = each(&p.reader, n, "need", func(n *yaml.Node) []string {
		if n.Kind == yaml.SequenceNode && len(n.Content) == 0 || n.Tag == "!!null" {
			p.fail(n.Line, "name a primitive, or remove it", "an empty list in need can never be met")
		}
		return p.words(n, "each item of need")
	})
}

func (p *parser) budget(n *yaml.Node) {
	b := &p.rubric.Budget
	p.mapping(n, "budget", fields{
		"states":      func(n *yaml.Node) { b.States = p.number(n, "states", 1, maxBudget) },
		"steps":       func(n *yaml.Node) { b.Steps = p.number(n, "steps", 1, maxBudget) },
		"stress-runs": func(n *yaml.Node) { b.StressRuns = p.number(n, "stress-runs", 1, maxBudget) },
	})
}

func (p *parser) criteria(n *yaml.Node) {
	before := len(p.errs)
	items := p.list(n, "criteria")
	if len(items) > MaxCriteria {
		p.fail(n.Line, "", "there are more than %d criteria, which is the limit", MaxCriteria)
		return
	}
	for _, item := range items {
		p.criterion(item)
	}
	if len(p.errs) == before && p.rubric.MaxScore() == 0 {
		p.fail(n.Line, "give some criterion points", "the exercise is worth no points")
	}
}

func (p *parser) criterion(n *yaml.Node) {
	c := Criterion{Reveal: RevealTrace}
	var requires []*yaml.Node
	before, listLine := len(p.errs), n.Line
	p.mapping(n, "this criterion", fields{
		"id":           func(n *yaml.Node) { c.ID = p.id(n) },
		"title":        func(n *yaml.Node) { c.Title = p.text(n, "title") },
		"points":       func(n *yaml.Node) { c.Points = p.number(n, "points", 0, MaxPoints) },
		"scenarios":    func(n *yaml.Node) { c.Scenarios, listLine = each(&p.reader, n, "scenarios", p.scenario), n.Line },
		"tests":        func(n *yaml.Node) { c.Tests, listLine = each(&p.reader, n, "tests", p.test), n.Line },
		"hidden-tests": func(n *yaml.Node) { c.HiddenTests = each(&p.reader, n, "hidden-tests", p.hiddenTest) },
		"hidden":       func(n *yaml.Node) { c.Hidden = each(&p.reader, n, "hidden", p.hiddenScenario) },
		"requires":     func(n *yaml.Node) { requires = p.list(n, "requires") },
		"engine":       func(n *yaml.Node) { c.ExploreOnly = p.name(n, "engine", []string{"explore"}) != "" },
		"reveal": func(n *yaml.Node) {
			c.Reveal = Reveal(p.name(n, "reveal", []string{string(RevealTrace), string(RevealMessage), string(RevealVerdict)}))
		},
		"hints": func(n *yaml.Node) { p.hints(n, &c) },
	}, "id", "points")
	if len(c.Visible()) == 0 && len(p.errs) == before {
		p.fail(listLine, "name one under scenarios or tests, so that students can test it", "this criterion has no visible scenario or test")
	}
	p.rubric.Criteria = append(p.rubric.Criteria, c)
	p.requires = append(p.requires, requires)
}

func (p *parser) id(n *yaml.Node) string {
	id := p.text(n, "id")
	if strings.Trim(id, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
		p.fail(n.Line, "use lower-case letters, digits and hyphens", "%q can't be an id", id)
	} else if id == "all" || id == "any" {
		p.fail(n.Line, "choose another", "the id %q has a meaning of its own in samples' labels", id)
	} else if id != "" && p.index(id) >= 0 {
		p.fail(n.Line, "rename or merge them", "two criteria have the id %q", id)
	}
	return id
}

func (p *parser) index(id string) int {
	return slices.IndexFunc(p.rubric.Criteria, func(c Criterion) bool { return c.ID == id })
}

func (p *parser) scenario(n *yaml.Node) string {
	switch {
	case slices.Contains(p.known.Scenarios, n.Value):
	case slices.Contains(p.known.Hidden, n.Value):
		p.fail(n.Line, "list it under hidden", "%s is a hidden scenario", n.Value)
	case slices.Contains(p.known.Tests, n.Value):
		p.fail(n.Line, "list it under tests", "%s is a test", n.Value)
	default:
		return p.name(n, "scenario", p.known.Scenarios)
	}
	return n.Value
}

func (p *parser) hiddenScenario(n *yaml.Node) string {
	switch visible := slices.Contains(p.known.Scenarios, n.Value); {
	case visible && slices.Contains(p.known.Hidden, n.Value):
		p.fail(n.Line, "rename one", "both suites have a scenario %s", n.Value)
	case visible:
		p.fail(n.Line, "list it under scenarios", "%s is a visible scenario", n.Value)
	case slices.Contains(p.known.HiddenTests, n.Value) && !slices.Contains(p.known.Hidden, n.Value):
		p.fail(n.Line, "list it under hidden-tests", "%s is a hidden test", n.Value)
	case p.known.HasHidden:
		return p.name(n, "hidden scenario", p.known.Hidden)
	}
	return p.text(n, "a hidden scenario")
}

// listedScenarios wants each scenario or test under a criterion too, where its failure is shown.
func (p *parser) listedScenarios(nodes []*yaml.Node) (names []string) {
	for _, n := range nodes {
		name := p.name(n, "visible scenario or test", slices.Concat(p.known.Scenarios, p.known.Tests))
		used := slices.ContainsFunc(p.rubric.Criteria, func(c Criterion) bool { return slices.Contains(c.Visible(), name) })
		if !used && len(p.errs) == 0 {
			p.fail(n.Line, "list it under a criterion too", "no criterion would show a failure of %s", name)
		}
		names = append(names, name)
	}
	return names
}

// prerequisites adds them one by one, and refuses any that would close a circle.
func (p *parser) prerequisites() {
	criteria := p.rubric.Criteria
	ids := make([]string, len(criteria))
	for i, c := range criteria {
		ids[i] = c.ID
	}
	for i, nodes := range p.requires {
		for _, n := range nodes {
			id := p.text(n, "a prerequisite")
			if len(p.errs) == maxErrors || id == "" || slices.Contains(criteria[i].Requires, id) {
				continue
			}
			if !slices.Contains(ids, id) {
				p.fail(n.Line, suggest.Fix(id, ids), "unknown criterion %q", id)
			} else if way := p.way(id, ids[i], map[string]bool{}); way != nil {
				p.fail(n.Line, "remove one of these", "circular prerequisites: %s requires %s", ids[i], strings.Join(way, ", which requires "))
			} else {
				criteria[i].Requires = append(criteria[i].Requires, id)
			}
		}
	}
}

// way returns a chain of prerequisites between two criteria, or nil.
func (p *parser) way(from, to string, seen map[string]bool) []string {
	if from == to {
		return []string{to}
	}
	if seen[from] {
		return nil
	}
	seen[from] = true
	for _, next := range p.rubric.Criteria[p.index(from)].Requires {
		if rest := p.way(next, to, seen); rest != nil {
			return append([]string{from}, rest...)
		}
	}
	return nil
}
