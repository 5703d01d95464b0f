package class

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// nameReports sorts the tasks, and names their reports. One that may have to
// stay as an earlier run wrote it keeps its name.
func nameReports(tasks []*task) {
	slices.SortStableFunc(tasks, func(a, b *task) int { return compareRows(a.Row, b.Row) })
	taken := map[string]bool{}
	for _, s := range tasks {
		if s.earlier != nil && (s.entry.HandIn == nil || s.earlier.Label == s.Label) && !taken[strings.ToLower(s.earlier.Report)] {
			s.Report = s.earlier.Report
			taken[strings.ToLower(s.Report)] = true
		}
	}
	for _, s := range tasks {
		if s.Report == "" && (s.entry.HandIn != nil || s.earlier != nil) {
			s.Report = fileName(s.Label, taken)
		}
	}
}

var (
	unsafeInName = regexp.MustCompile(`^[-.]|[^\pL\pN@._-]`)
	deviceName   = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`) // on Windows
)

// fileName turns a label into a name that no file system takes for a path, a
// device or another student's report.
func fileName(label string, taken map[string]bool) string {
	base := unsafeInName.ReplaceAllString(label, "_")
	base = strings.ToValidUTF8(base[:min(len(base), 100)], "")
	if deviceName.MatchString(base) {
		base = "_" + base
	}
	name := base
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(base, "-", n)
	}
	taken[strings.ToLower(name)] = true
	return name
}

func digest(parts ...string) string {
	h := sha256.New()
	for _, p := range parts {
		h.Write(fmt.Appendf(nil, "%d:%s", len(p), p))
	}
	return hex.EncodeToString(h.Sum(nil)[:16])
}

func sortedSet(list []string) []string { return slices.Compact(slices.Sorted(slices.Values(list))) }
