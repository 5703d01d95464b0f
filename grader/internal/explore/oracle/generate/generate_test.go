package generate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

func TestASeedGivesOneProgram(t *testing.T) {
	if first := Program(1); first != Program(1) || first == Program(2) {
		t.Error("a program is not a function of its seed")
	}
}

// A mistake in a rare template would otherwise show only in a long run.
func TestEveryTemplateCompiles(t *testing.T) {
	const expansions = 12 // enough to take nearly every alternative
	for i, topic := range slices.Concat(programTopics, crowdTopics) {
		templates := slices.Concat(topic.free, topic.plain, slices.Concat(topic.casts...))
		for _, pair := range topic.pairs {
			templates = append(templates, pair[:]...)
		}
		d := newDraft(rand.New(rand.NewPCG(0, 0)), storage(i)%storages, programTopics)
		main := "r := 0\n_ = r\n"
		for _, template := range slices.Repeat(templates, expansions) {
			main += d.disguise(d.expand(template)) + "\n"
		}
		declarations, opening := d.declare(main)
		text := d.file("main", declarations+"func main() {\n"+opening+main+"}\n")
		if _, problems := load.Main(suite.Package{Path: "main", Files: []suite.File{{Name: "main.go", Text: text}}}, grader.Kit); len(problems) > 0 {
			t.Errorf("topic %d: %v", i, problems)
		}
	}
}
