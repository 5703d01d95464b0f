package handout

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/vocabulary"
)

// readme tells students what the rubric says, for an exercise whose author has written no README.
func readme(e *course.Exercise) []byte {
	r := e.Rubric
	text := fmt.Appendf(nil, "# %s\n\nWrite your code in `%s`, and run `go test` here.\n\n", r.Title, e.Stub[0].Name)
	if len(r.Allow) > 0 {
		text = fmt.Appendf(text, "- You may use %s.\n", vocabulary.Phrases(r.Allow, "and"))
	}
	if len(r.Deny) > 0 {
		text = fmt.Appendf(text, "- You may not use %s.\n", vocabulary.Phrases(r.Deny, "or"))
	}
	for _, choices := range r.Need {
		text = fmt.Appendf(text, "- You must use %s.\n", vocabulary.Phrases(choices, "or"))
	}
	if len(r.Given) > 0 {
		text = fmt.Appendf(text, "- Your grade uses the course's copy of `%s`.\n", strings.Join(r.Given, "`, `"))
	}
	text = append(text, "\n| criterion | points | judged by |\n| --- | --- | --- |\n"...)
	for _, c := range r.Criteria {
		judges := c.Visible()
		if len(c.All()) > len(judges) {
			judges = append(judges, "hidden tests")
		}
		name := strings.TrimSuffix(fmt.Sprintf("`%s`: %s", c.ID, c.Title), ": ")
		text = fmt.Appendf(text, "| %s | %d | %s |\n", name, c.Points, strings.Join(judges, ", "))
	}
	return text
}
