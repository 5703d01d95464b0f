package handin

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Platform is a service whose bulk download says in each name whose work it is.
type Platform string

// The platforms. Gradescope's names say nothing: a file beside them does.
const (
	Canvas      Platform = "Canvas"
	Moodle      Platform = "Moodle"
	Blackboard  Platform = "Blackboard"
	Brightspace Platform = "Brightspace"
	Gradescope  Platform = "Gradescope"
)

// Upload is one file or folder of a hand-in.
type Upload struct {
	Path string
	// Name is what the student called it.
	Name string
	// Platform is empty if the name is no platform's, and then so is the rest.
	Platform Platform
	// Person is the student's name as the platform writes it. For Blackboard it
	// is TITLE_USERNAME, since either part may hold an underscore.
	Person string
	// Number is the platform's own number for the student, and FileID Canvas's for the file.
	Number, FileID string
	// Time is zero if the name doesn't tell it. Late is Canvas's own mark.
	Time time.Time
	Late bool
}

var (
	// NAME_[LATE_]ID_FILEID_FILE, or NAME_[LATE_]ID_text.html for what was typed in.
	canvasName = regexp.MustCompile(`^([^_]*(?:_[^_\d]+)*?)_(LATE_|late_)?(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
	// NAME_PARTICIPANT_assignsubmission_PLUGIN[_FILE]
	moodleName = regexp.MustCompile(`^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$`)
	// TITLE_USERNAME_attempt_TIME_FILE, and a receipt that ends in TIME.txt.
	blackboardName = regexp.MustCompile(`^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)?$`)
	// USER-ASSIGNMENT - NAME - TIME[ - FILE]
	brightspaceName = regexp.MustCompile(`^(\d+)-\d+ - (.+?) ?- ([^-]*\b\d{4}\b.*?)(?: - (.+))?$`)
	// Brightspace's time has no colon: 905 PM.
	brightspaceClock = regexp.MustCompile(`(?i)^(.*\d{4}) (\d{1,2})[_:]?(\d\d)(?: ?([AP]M))?$`)
)

// ParseUpload reads what the last element of a path tells.
func ParseUpload(path string) Upload {
	base := filepath.Base(path)
	u := parseName(base)
	u.Path = path
	if u.Name == "" {
		u.Name = base
	}
	return u
}

func parseName(name string) Upload {
	m := moodleName.FindStringSubmatch(name)
	if m != nil {
		return Upload{Platform: Moodle, Person: m[1], Number: m[2], Name: m[3]}
	}
	m = blackboardName.FindStringSubmatch(name)
	if m != nil {
		at, _ := time.ParseInLocation("2006-01-02-15-04-05", m[2], time.Local) // zero if it is no time
		return Upload{Platform: Blackboard, Person: m[1], Time: at, Name: m[3]}
	}
	m = brightspaceName.FindStringSubmatch(name)
	if m != nil {
		return Upload{Platform: Brightspace, Number: m[1], Person: m[2], Time: brightspaceTime(m[3]), Name: m[4]}
	}
	m = canvasName.FindStringSubmatch(name)
	if m != nil {
		return Upload{Platform: Canvas, Person: m[1], Late: m[2] != "", Number: m[3], FileID: m[4], Name: m[5] + m[6]}
	}
	return Upload{}
}

// Owner is the same for all uploads of one student in a download, and for no others.
func (u Upload) Owner() string {
	switch {
	case u.Platform == "":
		return filepath.Base(u.Path)
	case u.Number == "":
		return string(u.Platform) + " " + u.Person
	}
	return string(u.Platform) + " " + u.Number
}

// brightspaceTime gives the zero time for a month in another language than English.
func brightspaceTime(text string) time.Time {
	m := brightspaceClock.FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	if m == nil {
		return time.Time{}
	}
	hour, _ := strconv.Atoi(m[2]) // the pattern admits only digits
	minute, _ := strconv.Atoi(m[3])
	if m[4] != "" {
		hour %= 12
	}
	if strings.EqualFold(m[4], "PM") {
		hour += 12
	}
	date := strings.NewReplacer(",", "", ".", "", "Sept ", "Sep ").Replace(m[1])
	for _, layout := range []string{"Jan 2 2006", "January 2 2006", "2 Jan 2006", "2 January 2006"} {
		if day, err := time.Parse(layout, date); err == nil {
			return time.Date(day.Year(), day.Month(), day.Day(), hour, minute, 0, 0, time.Local)
		}
	}
	return time.Time{}
}
