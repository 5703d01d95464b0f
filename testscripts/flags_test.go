package testscripts

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// flagLine matches a flag in --help: its letter, its name, and its argument.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  `)

// commandLine lists the commands of the program in repo, their flags, and the
// words that those take, as its help and its shell completion give them.
func commandLine(t *testing.T, repo string) []string {
	dir := t.TempDir()
	program := filepath.Join(dir, "synclab.exe") // Windows needs the suffix
	output(t, repo, "go", "build", "-buildvcs=false", "-o", program, "./cmd/synclab")
	complete := func(args ...string) (words []string) {
		args = append(append([]string{"__completeNoDesc"}, args...), "")
		for word := range strings.FieldsSeq(output(t, dir, program, args...)) {
			if !strings.HasPrefix(word, ":") { // a directive to the shell
				words = append(words, word)
			}
		}
		return words
	}

	var features []string
	add := func(words ...string) { features = append(features, strings.Join(words, " ")) }
	addFlags := func(command, help string) {
		for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
			letter, name, takesValue := match[1], match[2], match[3] != ""
			if takesValue {
				add(command, name, "VALUE")
			} else {
				add(command, name)
			}
			if letter != "" {
				add(command, letter, "is", name)
			}
			// The exercises are the course's, not the program's.
			if takesValue && name != "--exercise" {
				for _, word := range complete(append(strings.Fields(command)[1:], name)...) {
					add(command, name+"="+word)
				}
			}
		}
	}
	addFlags("synclab", output(t, dir, program, "--help"))
	for _, command := range complete() {
		addFlags("synclab "+command, output(t, dir, program, command, "--help"))
	}
	return features
}
