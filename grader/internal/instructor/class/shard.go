package class

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/roster"
)

// MaxShards is the most parts that a class can be cut into.
const MaxShards = 1000

// Shard is part Index of Count, from 1. The zero value is the whole class.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	var s Shard
	var errIndex, errCount error
	s.Index, errIndex = strconv.Atoi(index)
	s.Count, errCount = strconv.Atoi(count)
	if errIndex != nil || errCount != nil || !s.valid() {
		return Shard{}, fmt.Errorf("%q is no shard: write I/N, such as 2/4, with I from 1 to N, and N up to %d", text, MaxShards)
	}
	return s, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) valid() bool { return 1 <= s.Index && s.Index <= s.Count && s.Count <= MaxShards }

func (s Shard) orWhole() Shard {
	if s == (Shard{}) {
		return Shard{1, 1}
	}
	return s
}

// of deals the sorted tasks out in turn.
func (s Shard) of(tasks []*task) []*task {
	var own []*task
	for i := s.Index - 1; i < len(tasks); i += s.Count {
		own = append(own, tasks[i])
	}
	return own
}

// Merge joins the output folders of all shards of one run into what a single
// run would have written. It writes nothing unless they are all there and agree.
// Students whom only an earlier run in out has graded keep their rows as they are.
func Merge(out string, dirs []string, forget bool) (Summary, error) {
	shards, err := readShards(out, dirs)
	if err != nil {
		return Summary{}, err
	}
	whole := shards[0]
	whole.Shard, whole.Book.Partial = Shard{1, 1}, false
	whole.Book.Rows, whole.Book.Notes, whole.Results = nil, nil, nil
	f, err := openFolder(out, whole, forget)
	if err != nil {
		return Summary{}, err
	}
	var tasks []*task
	var claims []roster.Claim
	from := ""
	for _, m := range shards {
		for _, row := range m.Book.Rows {
			tasks = append(tasks, &task{Row: row, due: row.Origin.Due})
			claims = append(claims, row.Origin.Claim)
			from = cmp.Or(from, row.Origin.Folder)
		}
		whole.Book.Notes = append(whole.Book.Notes, m.Book.Notes...)
		whole.Results = append(whole.Results, m.Results...)
	}
	list := rosterOf(tasks)
	known, own := list.Prefix(f.credited()), list.Prefix(claims)
	if known != "" && own != "" && !roster.SamePrefix(known, own) {
		return Summary{}, fmt.Errorf("the shards' submissions start with %q, and those in %s with %q: choose another folder, or give --forget", own, out, known)
	}
	tasks = f.carry(tasks, whole, from)
	outranked := map[string]bool{} // the shards' reports on work that doesn't count
	for _, s := range tasks {
		report := s.Report
		if s.keepsEarlier() && report != "" {
			outranked[reportPath(report, ".txt")], outranked[reportPath(report, ".html")] = true, true
		}
	}
	if err := f.begin(); err != nil {
		return Summary{}, err
	}
	for i, m := range shards {
		for _, name := range slices.DeleteFunc(m.files(), func(name string) bool { return outranked[name] }) {
			if err := copyFile(dirs[i], out, name); err != nil {
				return Summary{}, err
			}
		}
	}
	whole.add(tasks)
	return f.finish(whole)
}

// keepsEarlier puts an earlier run's row in the place of a shard's, unless that has newer work.
func (s *task) keepsEarlier() bool {
	if s.earlier == nil {
		return false
	}
	now := s.Origin
	standing := precedence(s.earlier.Origin, now)
	switch {
	case s.Report == "" && (s.Standing == gradebook.Ambiguous || s.Standing == gradebook.Unreadable):
		s.shelve()
	case s.Report == "":
		s.keep()
	case standing == newer:
		s.succeed(s.earlier.Origin)
		return false
	case standing == undecided:
		s.leaveUndecided()
	default:
		s.Submission = s.earlier.Origin.Label
		s.keep()
		if standing == tooLate {
			s.noteTooLate(now)
		}
	}
	return true
}

func readShards(out string, dirs []string) ([]manifest, error) {
	if len(dirs) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	shards := make([]manifest, len(dirs))
	holder := map[int]string{}
	for i, dir := range dirs {
		m, err := readShard(out, dir)
		if err != nil {
			return nil, err
		}
		shards[i] = m
		if difference := m.differs(shards[0]); difference != "" {
			return nil, fmt.Errorf("%s and %s are not from one run: they differ in %s", dirs[0], dir, difference)
		}
		if other, twice := holder[m.Shard.Index]; twice {
			return nil, fmt.Errorf("%s and %s are both shard %s", other, dir, m.Shard)
		}
		holder[m.Shard.Index] = dir
	}
	var missing []string
	for i, count := 1, shards[0].Shard.Count; i <= count; i++ {
		if holder[i] == "" {
			missing = append(missing, Shard{i, count}.String())
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("missing shard %s", strings.Join(missing, ", "))
	}
	return shards, nil
}

func readShard(out, dir string) (m manifest, err error) {
	err = readJSON(filepath.Join(dir, manifestFile), &m)
	outInfo, _ := os.Stat(out)
	dirInfo, _ := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return m, fmt.Errorf("%s is no output of `synclab class`: it has no %s", dir, manifestFile)
	case err != nil:
		return m, fmt.Errorf("%s: %w", filepath.Join(dir, manifestFile), err)
	case os.SameFile(outInfo, dirInfo):
		return m, fmt.Errorf("%s is both a shard and the output: merge into another folder", dir)
	case m.Version != manifestVersion:
		return m, fmt.Errorf("%s was written by another version of synclab", dir)
	case !m.Finished || !m.Shard.valid():
		return m, fmt.Errorf("the run in %s has not finished: run it again, and it goes on where it was", dir)
	}
	files := m.files()
	if i := slices.IndexFunc(files, func(name string) bool { return !exists(filepath.Join(dir, name)) }); i >= 0 {
		return m, fmt.Errorf("%s is incomplete: it lacks %s", dir, files[i])
	}
	return m, nil
}

func (m manifest) differs(other manifest) string {
	switch {
	case m.Shard.Count != other.Shard.Count:
		return fmt.Sprintf("the number of shards, %d and %d", other.Shard.Count, m.Shard.Count)
	case m.Program != other.Program:
		return "the version of synclab"
	case m.Course != other.Course:
		return "the exercises, their rubrics or their scenarios"
	case m.Class != other.Class:
		return "the roster, the list of submissions, the deadline, the adjustments, the scale or the assignment's name"
	}
	return ""
}
