package gradebook

import (
	"cmp"
	_ "embed" // for the page
	"fmt"
	"html/template"
	"io"
	"net/url"
	"slices"

	"example.com/synclab/grader/internal/score/result"
)

const (
	bins        = 10 // of the spread, beside one for full marks
	topFailures = 12
)

//go:embed page.html
var pageSource string

var page = template.Must(template.New("page").Funcs(template.FuncMap{"pathEscape": url.PathEscape}).Parse(pageSource))

type pageData struct {
	Book
	Total     spread
	Each      []spread
	Failures  []failure
	Submitted int
	Extras    []extra
	Lines     []line
}

// spread describes the known scores of those who handed something in.
type spread struct {
	Name                  string
	MaxScore, Count, Full int
	Mean, Median          string
	Bars                  []bar
}

type bar struct {
	Label         string
	Count, Height int // Height is a percentage of the tallest
}

type failure struct {
	Exercise, Criterion string
	Count, Of, Percent  int
}

type line struct {
	Row
	Scores []string
	Sum    string
	Extras []string
}

// Page writes the class page: one file that uses neither scripts nor the network.
func (b Book) Page(w io.Writer) error {
	data := pageData{Book: b, Failures: b.failures(), Extras: b.extras()}
	data.Total = b.spread("total", b.MaxScore(), Row.Total)
	for i, e := range b.Exercises {
		data.Each = append(data.Each, b.spread(e.Name, e.MaxScore, func(r Row) (float64, bool) { return r.Score(i) }))
	}
	for _, r := range b.Rows {
		l := line{Row: r, Scores: b.scores(r), Sum: number(r.Total())}
		for _, e := range data.Extras {
			l.Extras = append(l.Extras, e.value(r))
		}
		data.Lines = append(data.Lines, l)
		if r.Submission != "" {
			data.Submitted++
		}
	}
	return page.Execute(w, data)
}

func (b Book) spread(name string, maxScore int, score func(Row) (float64, bool)) spread {
	s := spread{Name: name, MaxScore: maxScore, Mean: "–", Median: "–", Bars: make([]bar, bins+1)}
	var scores []float64
	sum, tallest := 0.0, 1
	for _, r := range b.Rows {
		if points, known := score(r); known && r.Standing != NoWork {
			scores = append(scores, points)
			sum += points
			bin := &s.Bars[min(int(max(points, 0)*bins)/max(maxScore, 1), bins)]
			bin.Count++
			tallest = max(tallest, bin.Count)
		}
	}
	for i := range s.Bars {
		s.Bars[i].Label, s.Bars[i].Height = fmt.Sprint(i*100/bins), s.Bars[i].Count*100/tallest
	}
	s.Count, s.Full = len(scores), s.Bars[bins].Count
	if n := len(scores); n > 0 {
		slices.Sort(scores)
		s.Mean = fmt.Sprintf("%.1f", sum/float64(n))
		s.Median = number((scores[(n-1)/2]+scores[n/2])/2, true)
	}
	return s
}

// failures ranks what attempts failed on: a criterion, the rules or the build.
func (b Book) failures() []failure {
	var all []failure
	for i, e := range b.Exercises {
		counts, attempts := map[string]int{}, 0
		for _, r := range b.Rows {
			if _, known := r.Score(i); !known {
				continue
			}
			switch m := r.Marks[i]; m.Status {
			case result.Graded:
				attempts++
				for _, id := range m.Failed {
					counts[id]++
				}
			case result.Rejected, result.BuildError:
				attempts++
				counts["("+string(m.Status)+")"]++
			}
		}
		for id, n := range counts {
			all = append(all, failure{e.Name, id, n, attempts, n * 100 / attempts})
		}
	}
	slices.SortFunc(all, func(x, y failure) int {
		return cmp.Or(y.Count-x.Count, cmp.Compare(x.Exercise, y.Exercise), cmp.Compare(x.Criterion, y.Criterion))
	})
	return all[:min(len(all), topFailures)]
}
