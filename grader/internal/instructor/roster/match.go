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
	// Maybe are those whose it may be, if the roster can't tell.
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

var (
	// copyMark is what a browser or a file manager adds to a name that is taken.
	copyMark = regexp.MustCompile(`( ?\(\d{1,3}\)| (- )?copy( \d+)?)+$`)
	// endingNumber may be a platform's number for a student, which is no ID on the roster.
	endingNumber = regexp.MustCompile(`[-_]\d+$`)
)

// Match pairs each claim with its students.
func (r Roster) Match(claims []Claim) []Match { return r.MatchAfter("", claims) }

// MatchAfter is Match for an assignment whose prefix is known, unless that is empty.
func (r Roster) MatchAfter(known string, claims []Claim) []Match {
	d := r.Directory()
	matches, rest := d.matchWhole(claims)
	prefix := d.assignmentPrefix(rest)
	if known != "" && !SamePrefix(known, prefix) {
		prefix = known
	}
	for i, name := range rest {
		if login, ok := strings.CutPrefix(name, prefix); ok {
			matches[i] = d.Find(login)
		}
	}
	return matches
}

// Prefix gives what the claims have before their students' names, or "".
func (r Roster) Prefix(claims []Claim) string {
	d := r.Directory()
	_, rest := d.matchWhole(claims)
	return d.assignmentPrefix(rest)
}

// SamePrefix takes "lab1-" and "Lab 1_" for one.
func SamePrefix(a, b string) bool { return sheet.Key(a) == sheet.Key(b) }

// matchWhole matches the claims that need no prefix, and gives the names of those that may.
func (d Directory) matchWhole(claims []Claim) (matches []Match, rest map[int]string) {
	matches, rest = make([]Match, len(claims)), map[int]string{}
	for i, c := range claims {
		name := sheet.Fold(c.Name)
		matches[i] = d.owners(c.Owners)
		if !matches[i].found() {
			matches[i] = d.Find(name)
		}
		name = copyMark.ReplaceAllString(name, "")
		if !matches[i].found() {
			matches[i] = d.Find(name)
		}
		m := canvasFolder.FindStringSubmatch(name)
		if m != nil && !matches[i].found() {
			matches[i] = oneOf(d.canvas[m[1]])
		}
		if !matches[i].found() && (c.Owners == nil || !endingNumber.MatchString(name)) {
			rest[i] = name
		}
	}
	return matches, rest
}

// Directory looks students up by what they are called.
type Directory struct {
	students                       []Student
	ids, teams, aliases, words     index
	canvas, canvasNames, worksheet index
}

// Directory indexes the roster.
func (r Roster) Directory() Directory {
	d := Directory{r.Students, index{}, index{}, index{}, index{}, index{}, index{}, index{}}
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
		d.canvasNames.add(i, canvasSpellings(s.Name)...)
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
// by the name only if no identifier is known, and is not sure if the two disagree.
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
	found = slices.Compact(slices.Sorted(slices.Values(found)))
	named := d.named(s)
	switch {
	case len(found) == 0 && s.CanvasID != "":
		// A namesake with another Canvas ID is somebody else.
		named = slices.DeleteFunc(named, func(i int) bool { return d.students[i].CanvasID != "" })
		return oneOf(slices.Sorted(slices.Values(named)))
	case len(found) == 0:
		return oneOf(named)
	case len(found) > 1 || slices.Contains(named, found[0]):
		return oneOf(found)
	case named != nil || s.Participant != "" && isOtherName(s.Name, d.students[found[0]]):
		return Match{Maybe: append(found, named...)}
	}
	return oneOf(found)
}

// named lists those who bear the name of s.
func (d Directory) named(s Student) []int {
	if s.CanvasID != "" {
		return slices.Clone(d.canvasNames[sheet.Key(s.Name)])
	}
	found := d.aliases[sheet.Fold(s.Name)]
	if found != nil {
		return found
	}
	return d.words[sortedWords(s.Name)]
}

// isOtherName reports whether a name has no word in common with the student's.
// Moodle's numbers hold for one assignment, so another's worksheet has them for other people.
func isOtherName(name string, s Student) bool {
	isAnonymous := strings.HasPrefix(sheet.Key(s.ID), sheet.Key(name)) // the download says just "Participant"
	own := strings.Fields(sortedWords(s.Name))
	isShared := func(word string) bool { return slices.Contains(own, word) }
	return s.Name != "" && !isAnonymous && !slices.ContainsFunc(strings.Fields(sortedWords(name)), isShared)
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
func (d Directory) assignmentPrefix(names map[int]string) string {
	votes, users := map[string]int{}, map[string]int{}
	numbered := 0
	for _, name := range names {
		if endingNumber.MatchString(name) {
			numbered++
		}
		for i, c := range name {
			if c == '-' || c == '_' {
				users[name[:i+1]]++
				if d.Find(name[i+1:]).found() {
					votes[name[:i+1]]++
				}
			}
		}
	}
	best := ""
	for prefix, n := range votes {
		// Among names such as lee_12 and roy_13, each word is a student's, and no assignment's.
		isName := users[prefix] == 1 && numbered > 1
		if isName || isStray(prefix, users) {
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
