package stress

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/rewrite"
)

const (
	helperName     = "a goroutine that your code started"
	testHelperName = "a goroutine" // the test may have started it
)

// stuck is the state of one goroutine, as the child reports it.
type stuck struct {
	name, state string
	site        rewrite.Site
	call        string // the function that the scenario called
}

func (w stuck) text() string {
	in := ""
	if w.call != "" {
		in = " in " + w.call
	}
	switch {
	case w.state == "finished":
		return "has finished, and makes no more calls"
	case w.state == "spins" && (w.site.Text == "" || w.site.Text == "for"):
		return "keeps running" + in
	case w.state == "spins":
		return fmt.Sprintf("keeps running%s, at: %s", in, w.site.Text)
	case w.site.Text == "":
		return "is blocked" + in
	}
	return fmt.Sprintf("is blocked%s, at: %s", in, w.site.Text)
}

func (s *session) site(n int) rewrite.Site {
	if n >= len(s.code.Sites) {
		return rewrite.Site{}
	}
	site := s.code.Sites[n]
	if site.At.File != "" {
		site.At.File = fileName(site.At.File)
	}
	if slices.Contains(s.Secret, site.At.File) {
		site.Text = ""
	}
	return site
}

func (s *session) laneName(outcome int, lanes []string, lane int) string {
	switch {
	case lane >= 0 && lane < len(lanes):
		return lanes[lane]
	case s.inTest(outcome):
		return testHelperName
	}
	return helperName
}

// reported turns the child's own finding into words about the student's lines.
func (s *session) reported(words message) finding.Finding {
	f := finding.Finding{Property: words.word(1), Kind: finding.Kind(words.word(2)), Message: words.word(3)}
	var waits []stuck
	for i := 4; i+3 < len(words); i += 4 {
		w := stuck{name: s.laneName(s.current, s.lanes, words.number(i)), state: words[i+1], site: s.site(words.number(i + 2)), call: s.site(words.number(i + 3)).Func}
		if words[i] == "-1" {
			w.name = s.laneName(s.current, nil, -1)
		}
		if words[i] == "-1" || s.inTest(s.current) {
			w.call = w.site.Func
		}
		if !s.ready {
			w.call = "package initialisation"
		}
		waits = append(waits, w)
	}
	if s.inTest(s.current) {
		waits = append(s.blockedHelpers(), waits...) // first, since the test itself often only waits for them
	}
	for _, w := range waits {
		f.Trace.Waits = append(f.Trace.Waits, finding.Wait{Goroutine: len(f.Trace.Goroutines), At: w.site.At, Text: w.text()})
		f.Trace.Goroutines = append(f.Trace.Goroutines, w.name)
	}
	pending := slices.DeleteFunc(waits, func(w stuck) bool { return w.state == "finished" })
	if f.Kind == finding.Assertion {
		return f
	}
	blamed := stuck{name: "a goroutine"}
	if len(pending) > 0 {
		blamed = pending[max(0, slices.IndexFunc(pending, func(w stuck) bool { return w.state == "spins" }))]
	}
	f.At = blamed.site.At
	call := cmp.Or(blamed.call, "a call")
	switch {
	case f.Kind == "memory":
		f.Kind, f.Message = finding.Panic, call+" allocates memory without end"
	case f.Kind == "goroutines":
		f.Kind, f.Message = finding.Panic, call+" starts goroutines without end"
	case s.inTest(s.current):
		f.Message = neverEnds(s.outcome().Scenario, f.Kind)
	case f.Property == finding.Every:
		f.Message = call + " never returns"
	case f.Kind == finding.BusyWait:
		f.Message = fmt.Sprintf("%s keeps running while it waits in %s, where it should block", blamed.name, call)
	case f.Kind == finding.Livelock:
		f.Message = who(pending, "waits", "wait") + " for ever: the loop keeps turning, but no call returns"
	default:
		f.Message = who(pending, "is", "are") + " blocked for ever, with nobody left who can move"
	}
	return f
}

// who begins a sentence about the goroutines that are stuck.
func who(pending []stuck, singular, plural string) string {
	var names []string
	for _, w := range pending {
		names = append(names, w.name)
	}
	switch len(names) {
	case 1:
		return names[0] + " " + singular
	case 2:
		return strings.Join(names, " and ") + " " + plural
	}
	return fmt.Sprintf("%d goroutines %s", len(names), plural)
}
