package generate

import (
	"fmt"
	"io/fs"
	"math/rand/v2"

	"example.com/synclab/grader/internal/suite"
)

const (
	submissionPath = suite.Module + "/exercises/work"
	scenariosPath  = submissionPath + "/scenarios"
)

// scenario is the frame of a scenario, with %s for the rest of its one case.
const scenario = `package scenarios

import (
	"` + submissionPath + `"
	"` + suite.CheckPath + `"
)

func Case() {
	check.Small("generated", func() {
		var s *work.Shared
		check.Setup(func() { s = work.New() })
		%s
	})
}
`

// Submission writes a submission with a method for each of two or three clients,
// and a scenario of one small case. Either the clients call without end, or
// they call once, and each combination of results breaks a property of its own.
func Submission(seed uint64, kit fs.FS) suite.Target {
	random := rand.New(rand.NewPCG(seed, 1)) // another stream than Program's
	endless := random.IntN(2) == 0
	from := submissionTopics
	// Endless clients with growing values have endless states. The few such
	// cases test only that a complete search misses nothing that another finds.
	if endless && random.IntN(8) > 0 {
		from = boundedTopics
	}
	d := newDraft(random, inStruct, from)
	bodies := d.bodies(pick(d, []int{2, 2, 2, 3}))

	var methods string
	for id, body := range bodies {
		methods += d.function(fmt.Sprint("Run", id), "() (r int)", lines(body)+"return r") + "\n"
	}
	declarations, opening := d.declare(methods)
	code := d.file("work", declarations+"\nfunc New() *Shared {\n"+opening+"return s\n}\n\n"+methods)

	body := d.singleCalls(len(bodies))
	if endless {
		body = d.endlessCalls(len(bodies))
	}
	return suite.Target{
		Name:       "work",
		Submission: suite.Package{Path: submissionPath, Files: []suite.File{{Name: "work.go", Text: code}}},
		Packages:   []suite.Package{{Path: scenariosPath, Files: []suite.File{{Name: "scenario.go", Text: formatted(fmt.Sprintf(scenario, body))}}}},
		Scenarios:  []suite.Scenario{{Name: "Case", Package: scenariosPath}},
		Kit:        kit,
	}
}

// call writes a client's promises. Each client has properties of its own, so that more differences show.
func call(id int, more string) string {
	return fmt.Sprintf(`check.Call{Progress: "progress", Starvation: "starves-%d", BusyWait: "spins-%[1]d", %s}`, id, more)
}

func (d *draft) endlessCalls(clients int) (body string) {
	watch := d.expand(`<<|Overtaking: "overtaken", Bound: #>>`)
	for id := range clients {
		// Only a sampled run heeds the number of rounds.
		body += fmt.Sprintf("check.Go(`client`, func() {\nfor check.Again(4) {\n%s.Do(func() { s.Run%d() })\n}\n})\n", call(id, watch), id)
	}
	return body
}

func (d *draft) singleCalls(clients int) string {
	watch := d.expand("<<|||Watch: true>>")
	body := fmt.Sprintf("results := []byte(%q)\nvar clients []check.Client\n", "---"[:clients])
	for id := range clients {
		body += fmt.Sprintf("clients = append(clients, check.Go(`client`, func() {\nvar r int\n%s.Do(func() { r = s.Run%d() })\nresults[%[2]d] = '0' + byte(r)\n}))\n", call(id, watch), id)
	}
	if watch != "" {
		body += "check.Pause()\nif clients[0].Waiting() { check.Failf(`waiting-`+string(results), `seen waiting`) }\n"
	}
	return body + "check.Settle()\ncheck.Failf(`results-`+string(results), `the calls have settled`)"
}
