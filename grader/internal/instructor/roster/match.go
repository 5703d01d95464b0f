package roster

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/synclab/grader/internal/instructor/sheet"
)

// Claim is what a submission tells of whose it is.
type Claim struct {
	Name string `json:"name"`
	// Owners are the students as a platform describes them, if one does.
	Owners []Student `json:"owners,omitempty"`
}

// Match holds indexes of Roster.Students. Both lists are empty for a stranger.
type Match struct {
	// Students own the submission: one student, or several who worked together.
	Students []int
	// Maybe are those whom the roster can't tell apart.
	Maybe []int
	// Stranger is set if one of several owners is not on the roster.
	Stranger bool
}

func (m Match) found() bool { return m.Students != nil || m.Maybe != nil }

func oneOf(candidates []int) Match {
	if len(candidates) > 1 {
		return Match{Maybe: candidates}
	}
	return Match{Students: candidates}
}

// canvasFolder is one of Canvas's files unpacked, or a folder that is named after them.
var canvasFolder = regexp.MustCompile(`^[^_]*_(?:late_)?(\d+)(?:_\d+_.*)?$`)

// Match pairs each claim with its students.
func (r Roster) Match(claims []Claim) []Match {
	d := r.Directory()
	matches := make([]Match, len(claims))
	rest := map[int]string{}
	for i, c := range claims {
		name := sheet.Fold(c.Name)
		matches[i] = d.owners(c.Owners)
		if !matches[i].found() {
			matches[i] = d.Find(name)
		}
		m := canvasFolder.FindStringSubmatch(name)
		if m != nil && !matches[i].found() {
			matches[i] = oneOf(d.canvas[m[1]])
		}
		if !matches[i].found() {
			rest[i] = name
		}
	}
	prefix := assignmentPrefix(rest, func(login string) bool { return d.Find(login).found() })
	for i, name := range rest {
		if login, ok := strings.CutPrefix(name, prefix); ok {
			matches[i] = d.Find(login)
		}
	}
	return matches
}

// Directory looks students up by what they are called.
type Directory struct {
	ids, teams, aliases, words     index
	canvas, canvasNames, worksheet index
}

// Directory indexes the roster.
func (r Roster) Directory() Directory {
	d := Directory{index{}, index{}, index{}, index{}, index{}, index{}, index{}}
	for i, s := range r.Students {
		d.ids.add(i, s.Username, s.GitHub, s.ID, s.Email)
		d.canvas.add(i, s.CanvasID)
		d.worksheet.add(i, s.Participant)
		mailbox, _, _ := strings.Cut(s.Address(), "@")
		d.aliases.add(i, mailbox, s.Name)
		d.words.add(i, sortedWords(s.Name))
		if last, first, ok := strings.Cut(s.Name, ","); ok {
			d.aliases.add(i, first+" "+last)
		}
		if s.CanvasID == "" {
			d.canvasNames.add(i, canvasSpellings(s.Name)...)
		}
		key := sheet.Key(s.Team)
		if key != "" {
			d.teams.add(i, key, "team"+key, "group"+key)
		}
	}
	return d
}

// Find looks up an identifier; or else a team, a name, or an address up to the @.
func (d Directory) Find(name string) Match {
	name = sheet.Fold(name)
	found := d.ids[name]
	if found != nil {
		return oneOf(found)
	}
	members := d.teams[sheet.Key(name)]
	if members != nil {
		return Match{Students: members}
	}
	return oneOf(d.aliases[name])
}

// Identify finds a student whom a platform or another roster describes. It goes
// by the name only if no identifier is known.
func (d Directory) Identify(s Student) Match {
	// A group's download has the group's name, and a number that is no participant's.
	members := d.teams[sheet.Key(s.Name)]
	if members != nil {
		return Match{Students: members}
	}
	found := slices.Concat(d.canvas[s.CanvasID], d.worksheet[s.Participant])
	for _, id := range []string{s.Username, s.GitHub, s.ID, s.Email} {
		found = append(found, d.ids[sheet.Fold(id)]...)
	}
	slices.Sort(found)
	candidates := [][]int{slices.Compact(found), d.aliases[sheet.Fold(s.Name)], d.words[sortedWords(s.Name)]}
	if s.CanvasID != "" {
		candidates = [][]int{candidates[0], d.canvasNames[sheet.Key(s.Name)]}
	}
	for _, list := range candidates {
		if len(list) > 0 {
			return oneOf(list)
		}
	}
	return Match{}
}

func (d Directory) owners(owners []Student) Match {
	var all Match
	for _, owner := range owners {
		m := d.Identify(owner)
		all.Students = append(all.Students, m.Students...)
		all.Maybe = append(all.Maybe, m.Maybe...)
		all.Stranger = all.Stranger || !m.found()
	}
	return all
}

// sortedWords is the same for "Arn, Ada" and "Ada Arn".
func sortedWords(name string) string {
	words := strings.FieldsFunc(sheet.Fold(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	slices.Sort(words)
	return strings.Join(words, " ")
}

// canvasSpellings gives what Canvas may make of a name: the last name first, and only its letters.
func canvasSpellings(name string) []string {
	spellings := []string{sheet.Key(name)}
	for i, c := range name {
		if c == ' ' && !strings.Contains(name, ",") {
			spellings = append(spellings, sheet.Key(name[i:]+name[:i]))
		}
	}
	return spellings
}

// assignmentPrefix finds the "locks-" of clones named locks-LOGIN. One prefix
// serves the whole class, so that the work of a stranger, locks-mary-ann, is
// never credited to the student ann.
func assignmentPrefix(names map[int]string, known func(string) bool) string {
	votes, users := map[string]int{}, map[string]int{}
	for _, name := range names {
		for i, c := range name {
			if c == '-' || c == '_' {
				users[name[:i+1]]++
				if known(name[i+1:]) {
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
		key = sheet.Fold(key)
		if key != "" && !slices.Contains(x[key], student) {
			x[key] = append(x[key], student)
		}
	}
}
