package rubric

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/submission/vocabulary"
)

func schemaAccepts(t *testing.T) func(text string) bool {
	doc, err := jsonschema.UnmarshalJSON(strings.NewReader(Schema))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("rubric.json", doc); err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile("rubric.json")
	return func(text string) bool {
		var value any
		return yaml.Unmarshal([]byte(text), &value) == nil && schema.Validate(value) == nil
	}
}

func TestSchemaHasTheParsersKeys(t *testing.T) {
	type object struct{ Properties, Definitions map[string]json.RawMessage }
	decode := func(data []byte) (o object) {
		if err := json.Unmarshal(data, &o); err != nil {
			t.Fatal(err)
		}
		return o
	}
	top := decode([]byte(Schema))
	for before, o := range map[string]object{
		"version":        top,
		"states":         decode(top.Properties["budget"]),
		"    points: 70": decode(top.Definitions["criterion"]),
	} {
		// The parser lists its keys when it meets one that is like none of them.
		stray := map[string]string{"version": "zzzzzz: 1\n", "states": "zzzzzz: 1, ", "    points: 70": "    zzzzzz: 1\n"}[before]
		_, err := Parse("", []byte(strings.Replace(valid, before, stray+before, 1)), known)
		_, keys, _ := strings.Cut(err.Error(), "choose from ")
		if diff := cmp.Diff(strings.Split(keys, ", "), slices.Sorted(maps.Keys(o.Properties))); diff != "" {
			t.Errorf("(-parser +schema):\n%s", diff)
		}
	}
}

func TestSchemaAgreesWithTheParser(t *testing.T) {
	accepts := schemaAccepts(t)
	var texts []string
	for old, replacements := range map[string][]string{
		"version: 1":                  {"", "version: 2"},
		"title: A lock":               {"", "title:", "title: [a]"},
		"order: 30":                   {"", "order: -1", "order: 1000000", "order: 1000001"},
		"[atomic]":                    {"", "[]", "atomic", "[atom]"},
		"[[atomic.swap, atomic.cas]]": {"[[]]", "[atomic.swap]", "[]"},
		"states: 10":                  {"states: 0", "states: 1000000000", "states: 1000000001"},
		"points: 70":                  {"", "points: 0", "points: -1", "points: 1000", "points: 1001", "points: 1.5"},
		"id: progress":                {"title: No id", "id: all", "id: Progress", "id: p-2"},
		"scenarios: *both":            {"", "scenarios: []", "scenarios: Alone"},
		"engine: explore":             {"", "engine: stress"},
		"reveal: message":             {"reveal: trace", "reveal: verdict", "reveal: all"},
		"[Look, Look again]":          {"", "Look", "[{a: b}]", `[""]`, "[{say: [a]}]", "[{size: large}]", "[{size: huge, say: [a]}]", "[{size: small, say: []}]", "[{min-steps: 0, say: [a]}]"},
	} {
		for _, replacement := range replacements {
			texts = append(texts, strings.Replace(valid, old, replacement, 1))
		}
	}
	for _, kind := range failureKinds {
		texts = append(texts, strings.Replace(valid, "Look again", "{kind: ["+string(kind)+"], say: [a]}", 1))
	}
	for _, mistake := range mistakes {
		texts = append(texts, strings.Replace(valid, "Look again", "{mistake: ["+string(mistake)+"], say: [a]}", 1))
	}
	all := known
	all.Words = vocabulary.Words(fstest.MapFS{})
	for _, word := range all.Words {
		texts = append(texts, strings.Replace(valid, "[atomic]", "["+word+"]", 1))
	}
	for _, text := range append(texts, valid) {
		if _, err := Parse("", []byte(text), all); accepts(text) != (err == nil) {
			t.Errorf("the parser says %v, and the schema the opposite, of\n%s", err, text)
		}
	}
}
