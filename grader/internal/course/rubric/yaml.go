package rubric

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/suggest"
)

// maxErrors keeps the report on a file that is no rubric at all short.
const maxErrors = 20

// reader reads YAML nodes into Go values, and collects what is wrong with them.
type reader struct {
	file string
	errs Errors
}

func (r *reader) fail(line int, fix, format string, args ...any) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, Error{File: r.file, Line: max(line, 1), Message: fmt.Sprintf(format, args...), Fix: fix})
	}
}

// document returns the root node of text, or nil after an error.
func (r *reader) document(text string) *yaml.Node {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var doc, second yaml.Node
	if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
		r.fail(1, "`synclab new` writes one to start from", "the rubric is empty")
		return nil
	} else if err != nil {
		r.syntax(text, err)
		return nil
	}
	if err := decoder.Decode(&second); err == nil && second.Content[0].Tag != "!!null" {
		r.fail(second.Line, "remove the --- line", "a second YAML document starts here")
	} else if err != nil && !errors.Is(err, io.EOF) {
		r.syntax(text, err)
	}
	if deep := tooDeep(doc.Content[0], 1); deep != nil {
		r.fail(deep.Line, "", "the YAML is nested more than %d levels deep, which is the limit", MaxDepth)
		return nil
	}
	return doc.Content[0]
}

// syntax rewords an error of the YAML parser, which gives its line only as text.
func (r *reader) syntax(text string, err error) {
	message, line := strings.TrimPrefix(err.Error(), "yaml: "), 1
	if rest, ok := strings.CutPrefix(message, "line "); ok {
		number, after, _ := strings.Cut(rest, ": ")
		line, _ = strconv.Atoi(number)
		message = after
	}
	fix := "check the indentation, brackets and quotes from this line on"
	switch {
	case strings.Contains(message, "max depth"):
		r.fail(line, "", "the YAML is nested more than %d levels deep, which is the limit", MaxDepth)
		return
	case strings.Contains(message, "mapping values are not allowed"):
		fix = `put quotes round a text that holds ": ", or mend the indentation`
	case strings.Contains(text, "\n\t") && (strings.Contains(message, "tab") || strings.Contains(message, "cannot start")):
		before, _, _ := strings.Cut(text, "\n\t")
		line, fix = strings.Count(before, "\n")+2, "indent with spaces, not tabs"
	case strings.Contains(message, "cannot start"):
		fix = "put quotes round a text that starts with a sign"
	}
	r.fail(line, fix, "this is not valid YAML: %s", message)
}

func tooDeep(n *yaml.Node, depth int) *yaml.Node {
	if len(n.Content) > 0 && depth > MaxDepth {
		return n
	}
	for _, child := range n.Content {
		if deep := tooDeep(child, depth+1); deep != nil {
			return deep
		}
	}
	return nil
}

// resolve follows an alias. A rubric's shape is not recursive, so aliases can't expand without limit.
func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// fields maps each key of a mapping to the function that reads its value.
type fields map[string]func(*yaml.Node)

func (r *reader) mapping(n *yaml.Node, what string, known fields, required ...string) {
	if n = resolve(n); n.Kind != yaml.MappingNode {
		r.fail(n.Line, "write it as key: value lines", "%s must be a mapping", what)
		return
	}
	seen := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], resolve(pair[1])
		read, ok := known[key.Value]
		switch {
		case len(r.errs) == maxErrors:
			return
		case !ok:
			keys := slices.Sorted(maps.Keys(known))
			r.fail(key.Line, suggest.Fix(key.Value, keys), "unknown key %q in %s", key.Value, what)
			// One slip is one error: the key that was meant isn't also missing.
			required = slices.DeleteFunc(required, func(k string) bool { return k == suggest.Closest(key.Value, keys) })
		case seen[key.Value] != 0:
			r.fail(key.Line, "remove one, or put a - before a new criterion", "%s was already given on line %d", key.Value, seen[key.Value])
		default:
			seen[key.Value] = key.Line
			read(value)
		}
	}
	for _, key := range required {
		if seen[key] == 0 {
			r.fail(n.Line, fmt.Sprintf("add a line %q", key+": "+examples[key]), "%s has no %s", what, key)
		}
	}
}

// examples holds a value for each required key.
var examples = map[string]string{
	"version": strconv.Itoa(Version), "title": "...", "criteria": "...",
	"id": "mutual-exclusion", "points": "10", "say": "[...]",
}

// list returns the items of a sequence. A key with no value is an empty one.
func (r *reader) list(n *yaml.Node, what string) []*yaml.Node {
	if n.Kind != yaml.SequenceNode && n.Tag != "!!null" {
		fix := "start each item with -"
		if n.Kind == yaml.ScalarNode {
			fix = fmt.Sprintf("write [%s]", n.Value)
		}
		r.fail(n.Line, fix, "%s must be a list", what)
		return nil
	}
	items := make([]*yaml.Node, len(n.Content))
	for i, item := range n.Content {
		items[i] = resolve(item)
	}
	return items
}

func (r *reader) text(n *yaml.Node, what string) string {
	text := strings.TrimSpace(n.Value)
	if n.Kind != yaml.ScalarNode {
		r.fail(n.Line, `put quotes round a text that holds ": " or brackets`, "%s must be a text", what)
	} else if text == "" || n.Tag == "!!null" {
		r.fail(n.Line, "fill it in, with quotes if it starts with #", "%s is empty", what)
		return ""
	}
	return text
}

// number reads decimal digits only: YAML would take 010 for eight.
func (r *reader) number(n *yaml.Node, what string, low, high int) int {
	value, err := strconv.Atoi(strings.TrimSpace(n.Value))
	if err != nil || value < low || value > high {
		r.fail(n.Line, fmt.Sprintf("write a whole number from %d to %d", low, high), "%s can't be %q", what, n.Value)
		return low
	}
	return value
}

// name reads a text that must be one of known.
func (r *reader) name(n *yaml.Node, what string, known []string) string {
	name := r.text(n, what)
	if name != "" && !slices.Contains(known, name) && len(r.errs) < maxErrors {
		r.fail(n.Line, suggest.Fix(name, known), "unknown %s %q", what, name)
	}
	return name
}

// each reads every item of a list.
func each[T any](r *reader, n *yaml.Node, what string, read func(*yaml.Node) T) []T {
	var values []T
	for _, item := range r.list(n, what) {
		if len(r.errs) == maxErrors {
			break
		}
		values = append(values, read(item))
	}
	return values
}
