package testscripts

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"
)

// classStep runs a step of class.yml, after a prelude that stands in for the tools that it calls.
func classStep(t *testing.T, name, prelude string, env ...string) string {
	t.Helper()
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the workflow runs on Linux")
	}
	text, err := os.ReadFile(filepath.Join("..", ".github", "workflows", "class.yml"))
	if err != nil {
		t.Fatal(err)
	}
	var workflow struct {
		Jobs map[string]struct{ Steps []struct{ Name, Run string } }
	}
	if err := yaml.Unmarshal(text, &workflow); err != nil {
		t.Fatal(err)
	}
	for _, job := range workflow.Jobs {
		for _, step := range job.Steps {
			if step.Name == name {
				dir := t.TempDir()
				return output(t, dir, "env", append(env, "RUNNER_TEMP="+dir, "bash", "-eo", "pipefail", "-c", prelude+"\n"+step.Run)...)
			}
		}
	}
	t.Fatalf("class.yml has no step %q", name)
	return ""
}

func TestClassWorkflowClonesOneAssignment(t *testing.T) {
	const tools = `gh() { [ "$1" = auth ] || printf '%s\n' lab1 lab1-ann lab10-ann lab1_bob old-lab1-cy; }; git() { printf '%s ' "${!#}"; }`
	for clones, want := range map[string]string{"os/lab1": "lab1-ann lab1_bob ", "os/lab1-": "lab1-ann ", "os/lab10": "lab10-ann "} {
		got := classStep(t, "Clone the students' repositories", tools, "CLONES="+clones)
		got = strings.ReplaceAll(got, "submissions/", "")
		if got != want {
			t.Errorf("%s clones %q, want %q", clones, got, want)
		}
	}
}

func TestClassWorkflowPassesItsOptionsOn(t *testing.T) {
	got := classStep(t, "Grade one shard", `openssl() { :; }; tar() { :; }; go() { printf '[%s]' "$@"; }`, "DUE=2027-03-01 23:59", "ADJUST=a b.csv", "SCALE=20")
	if want := "[--due=2027-03-01 23:59][--adjust=a b.csv][--scale=20]"; !strings.Contains(got, want) {
		t.Errorf("it runs %s, want %s", got, want)
	}
}

func TestClassWorkflowStopsIfThereIsNothingToGrade(t *testing.T) {
	const tools = `gh() { [ "$1" = auth ] || echo lab1-ann; }; git() { :; }; exit() { echo "exit $1"; builtin exit 0; }`
	for _, c := range []struct{ step, clones, want string }{
		{"Clone the students' repositories", "os/Lab1", "No repository matches the prefix Lab1, among the 1 "},
		{"Clone the students' repositories", "lab1", "ORGANIZATION/PREFIX"},
		{"Check that there are submissions", "", "no folder submissions/"},
	} {
		got := classStep(t, c.step, tools, "CLONES="+c.clones)
		if !strings.Contains(got, c.want) || !strings.Contains(got, "exit 1") {
			t.Errorf("%q gives %q, want %q and a failure", c.clones, got, c.want)
		}
	}
}
