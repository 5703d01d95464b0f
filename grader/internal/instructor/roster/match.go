package roster

import (
	"regexp"
	"slices"
	"strings"
)

// How Canvas and Moodle name the work in a bulk download.
var (
	canvasName = regexp.MustCompile(`^[^_]*_(?:late_)?(\d+)(?:_\d+_.*)?$`)
	moodleName = regexp.MustCompile(`^(.*)_(\d+)_assignsubmission_file_?`)
)

// Match gives, for the name of each submission, the indexes of the students
// that it could belong to: usually one, none for a stranger, several if the
// roster can't tell them apart.
func (r Roster) Match(submissions []string) [][]int {
	ids, aliases, canvas := index{}, index{}, index{}
	for i, s := range r.Students {
		ids.add(i, s.Username, s.GitHub, s.ID, s.Email)
		canvas.add(i, s.CanvasID)
		mailbox, _, _ := strings.Cut(s.Email, "@")
		aliases.add(i, mailbox, s.Name)
		if last, first, ok := strings.Cut(s.Name, ","); ok {
			aliases.add(i, first+" "+last)
		}
	}
	direct := func(name string) []int {
		if found := ids[name]; found != nil {
			return found
		}
		return aliases[name]
	}

	matches := make([][]int, len(submissions))
	rest := map[int]string{}
	for i, name := range submissions {
		name = fold(name)
		matches[i] = direct(name)
		if m := moodleName.FindStringSubmatch(name); m != nil && matches[i] == nil {
			if matches[i] = ids["participant "+m[2]]; matches[i] == nil {
				matches[i] = direct(m[1])
			}
		}
		if m := canvasName.FindStringSubmatch(name); m != nil && matches[i] == nil {
			matches[i] = canvas[m[1]]
		}
		if matches[i] == nil {
			rest[i] = name
		}
	}
	prefix := assignmentPrefix(rest, direct)
	for i, name := range rest {
		if login, ok := strings.CutPrefix(name, prefix); ok {
			matches[i] = direct(login)
		}
	}
	return matches
}

// assignmentPrefix finds the "locks-" of clones named locks-LOGIN. One prefix
// serves the whole class, so that the work of a stranger, locks-mary-ann, is
// never credited to the student ann.
func assignmentPrefix(names map[int]string, lookUp func(string) []int) string {
	votes, users := map[string]int{}, map[string]int{}
	for _, name := range names {
		for i, c := range name {
			if c == '-' || c == '_' {
				users[name[:i+1]]++
				if lookUp(name[i+1:]) != nil {
					votes[name[:i+1]]++
				}
			}
		}
	}
	best := ""
	for prefix, n := range votes {
		if isStray(prefix, users) {
			continue
		}
		if n > votes[best] || n == votes[best] && (len(prefix) < len(best) || len(prefix) == len(best) && prefix < best) {
			best = prefix
		}
	}
	return best
}

// isStray reports whether only one submission has this prefix, while
// several share its beginning: then the rest is likelier part of a login.
func isStray(prefix string, users map[string]int) bool {
	for i := range len(prefix) - 1 {
		if users[prefix] == 1 && users[prefix[:i+1]] > 1 {
			return true
		}
	}
	return false
}

// index gives the students who have a folded name or identifier.
type index map[string][]int

func (x index) add(student int, keys ...string) {
	for _, key := range keys {
		if key = fold(key); key != "" && !slices.Contains(x[key], student) {
			x[key] = append(x[key], student)
		}
	}
}
