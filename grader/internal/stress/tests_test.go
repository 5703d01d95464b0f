package stress_test

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress"
	"example.com/synclab/grader/internal/suite"
)

// entry matches a test or a scenario, with the "// want:" line before it.
var entry = regexp.MustCompile(`(?m)^(?:// want: (.*)\n)?func ([A-Z]\w*)\((\w* ?\*testing\.T)?\) \{`)

// exercise reads an archive whose first file is the submission. It returns what each test and scenario should come to.
func exercise(t *testing.T, name, archiveName string) (suite.Target, map[string]string) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + archiveName + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	root := suite.Module + "/exercises/" + name
	target := suite.Target{Name: name, Kit: grader.Kit, Budget: suite.Budget{StressRuns: 40}, Submission: suite.Package{Path: root}}
	wants := map[string]string{}
	for i, f := range archive.Files {
		file := suite.File{Name: path.Base(f.Name), Text: string(f.Data)}
		pkg := suite.Package{Path: path.Join(root, path.Dir(f.Name)), Files: []suite.File{file}}
		isTest, isScenario := strings.HasSuffix(f.Name, "_test.go"), path.Dir(f.Name) == "scenarios"
		switch {
		case i == 0:
			target.Submission = pkg
		case isScenario:
			target.Packages = append(target.Packages, pkg)
		case pkg.Path != root:
			target.GivenPackages = append(target.GivenPackages, pkg)
		case strings.Contains(file.Text, suite.ExternalSuffix+"\n"):
			target.ExternalTests = append(target.ExternalTests, file)
			pkg.Path += suite.ExternalSuffix
		case isTest:
			target.Tests = append(target.Tests, file)
		default:
			target.Given = append(target.Given, file)
		}
		for _, m := range entry.FindAllStringSubmatch(file.Text, -1) {
			if isScenario || isTest && m[3] != "" {
				target.Scenarios = append(target.Scenarios, suite.Scenario{Name: m[2], Package: pkg.Path, Test: isTest})
				wants[m[2]] = m[1]
			}
		}
	}
	return target, wants
}

func describe(o finding.Outcome) string {
	var parts []string
	for _, f := range o.Findings {
		parts = append(parts, strings.Join(strings.Fields(fmt.Sprint(f.Property, " ", f.Kind, " ", f.At, " ", f.Message, " ", f.Notes)), " "))
	}
	if o.Limit != "" {
		parts = append(parts, "limit "+o.Limit)
	}
	return strings.Join(parts, "; ")
}

// judge runs a target. Each outcome must begin as one of its want's alternatives does, and have nothing more.
func judge(t *testing.T, target suite.Target, wants map[string]string) {
	t.Helper()
	results, err := stress.Run(t.Context(), []suite.Target{target}, stress.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := results.Exercises[0]
	if len(r.Outcomes) != len(wants) {
		t.Fatalf("%d outcomes, want %d: %v, %v", len(r.Outcomes), len(wants), r.Err, r.Build)
	}
	for _, o := range r.Outcomes {
		got, want := describe(o), wants[o.Scenario]
		if !results.Race && strings.HasPrefix(want, finding.RaceFree) {
			want = ""
		}
		matches := slices.ContainsFunc(strings.Split(want, "|"), func(start string) bool { return strings.HasPrefix(got, start) })
		if !matches || strings.Contains(got, "; ") || want == "" && (got != "" || o.Runs < 2) {
			t.Errorf("%s, in %d runs:\n got: %s\nwant: %s", o.Scenario, o.Runs, got, want)
		}
	}
}

func TestOrdinaryTests(t *testing.T) {
	target, wants := exercise(t, "bank", "tests")
	judge(t, target, wants)
}

func TestStateDoesNotCarryFromRunToRun(t *testing.T) {
	target, wants := exercise(t, "state", "state")
	target.Budget.StressRuns = 3
	judge(t, target, wants)
}

func TestScenariosOnTheIdleClock(t *testing.T) {
	target, wants := exercise(t, "clock", "idleclock")
	target.IdleClock = true
	judge(t, target, wants)
}

func TestAnAuthorsMistakeIsNotTheStudents(t *testing.T) {
	target, wants := exercise(t, "p", "authoring")
	judge(t, target, wants)
}

func TestTestsThatStressCannotBuildAreLeftUnjudged(t *testing.T) {
	target, wants := exercise(t, "p", "authoring")
	target.Tests = []suite.File{{Name: "p_test.go", Text: `package p
import ("testing"; "example.org/assert")
func TestIt(t *testing.T) { assert.True(t, true) }`}}
	target.Scenarios = append(target.Scenarios, suite.Scenario{Name: "TestIt", Package: target.Submission.Path, Test: true})
	wants["TestIt"] = "limit stress can't build the tests: p_test.go:2"
	judge(t, target, wants)
}

func TestInitialisationThatNeedsAFileLeavesAllUnjudged(t *testing.T) {
	target, _ := exercise(t, "p", "authoring")
	target.Tests = []suite.File{{Name: "p_test.go", Text: `package p
import ("os"; "testing")
var first = data[0]
var data, _ = os.ReadFile("x")
func TestIt(t *testing.T) { t.Error(first) }`}}
	target.Scenarios = []suite.Scenario{{Name: "TestIt", Package: target.Submission.Path, Test: true}}
	judge(t, target, map[string]string{"TestIt": "limit stress can't run os.ReadFile"})
}
