// Package watch is the student's daily loop: it checks an exercise on each save
// and shows the first failure.
package watch

import (
	"context"
	"sync"
	"time"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/student/workspace"
)

// Files are polled, because WSL and network mounts send no word of changes. Each
// tick looks at the current exercise and, in turn, at a few of the others.
const (
	tick          = 100 * time.Millisecond
	othersPerTick = 3
)

// watcher belongs to the goroutine in Run. Background work reaches it through news.
type watcher struct {
	workspace *workspace.Workspace
	screen    *screen.Screen
	news      chan func()
	work      sync.WaitGroup

	versions  map[string]string
	summaries map[string]workspace.Summary
	polled    int // the other exercise last looked at
	surveying bool

	current *course.Exercise
	cancel  context.CancelFunc // ends the check of current
	graded  *result.Exercise   // nil before the first result
	doing   string             // what is being waited for, or ""
	hints   int                // how many are showing
	cursor  int                // the exercise picked in the list, or -1 while the list is shut
}

// Run watches from the exercise first on, until the student quits or ctx ends.
func Run(ctx context.Context, ws *workspace.Workspace, first *course.Exercise, s *screen.Screen) error {
	w := &watcher{
		workspace: ws, screen: s, news: make(chan func()), cancel: func() {},
		versions: map[string]string{}, summaries: map[string]workspace.Summary{},
	}
	defer w.work.Wait() // so that no child process or scratch folder outlives the command
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	for _, e := range ws.Exercises {
		w.versions[e.Name] = ws.Version(e)
	}
	w.check(ctx, first)

	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for keys := s.Keys; ; {
		if s.Live() || w.doing != checking {
			if err := s.Draw(w.frame()); err != nil {
				return err
			}
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			w.poll(ctx)
		case apply := <-w.news:
			apply()
			w.survey(ctx)
		case key, open := <-keys:
			switch {
			case key == "q" || key == screen.Quit || !open && s.Live():
				return nil
			case !open:
				keys = nil // there is still something to watch without a keyboard
			default:
				w.press(ctx, key)
			}
		}
	}
}

// poll follows the student to whichever exercise they save.
func (w *watcher) poll(ctx context.Context) {
	candidates := []*course.Exercise{w.current}
	for range othersPerTick {
		w.polled = (w.polled + 1) % len(w.workspace.Exercises)
		candidates = append(candidates, w.workspace.Exercises[w.polled])
	}
	for _, e := range candidates {
		if version := w.workspace.Version(e); version != w.versions[e.Name] {
			w.versions[e.Name] = version
			w.check(ctx, e)
			return
		}
	}
}

// What a check may be waiting for.
const (
	checking   = "checking…"
	confirming = "stress-testing…"
)

// check makes e the current exercise and grades it in the background: first by
// exploring, for a quick answer, and if that passes, with both engines.
func (w *watcher) check(ctx context.Context, e *course.Exercise) {
	w.cancel()
	ctx, w.cancel = context.WithCancel(ctx)
	if e != w.current {
		if w.doing == checking {
			// Its summary is out of date, so leave it to the survey.
			delete(w.summaries, w.current.Name)
		}
		w.graded = nil
	}
	w.current, w.doing, w.cursor = e, checking, -1
	w.work.Go(func() {
		explored, err := w.workspace.Check(ctx, e)
		if err != nil { // only ctx can cause it
			return
		}
		if !workspace.Summarize(explored).Done() {
			w.tell(ctx, func() { w.show(explored, "") })
			return
		}
		w.tell(ctx, func() { w.show(explored, confirming) })
		if confirmed, err := w.workspace.Confirm(ctx, e); err == nil {
			w.tell(ctx, func() { w.show(confirmed, "") })
		}
	})
}

// tell runs apply in Run's goroutine, unless ctx has ended by then.
func (w *watcher) tell(ctx context.Context, apply func()) {
	select {
	case <-ctx.Done():
	case w.news <- func() {
		if ctx.Err() == nil {
			apply()
		}
	}:
	}
}

func (w *watcher) show(graded result.Exercise, doing string) {
	if w.graded == nil || w.graded.Cause != graded.Cause {
		w.hints = 0
	}
	w.graded, w.doing = &graded, doing
	w.summaries[graded.Name] = workspace.Summarize(graded)
	if w.cursor < 0 {
		w.screen.ScrollTo(w.opening())
	}
}

// survey finds the summary of one more exercise, unless the student is waiting for a check.
func (w *watcher) survey(ctx context.Context) {
	if w.surveying || w.doing == checking {
		return
	}
	for _, e := range w.workspace.Exercises {
		if _, known := w.summaries[e.Name]; known {
			continue
		}
		w.surveying = true
		w.work.Go(func() {
			summary, err := w.workspace.Summary(ctx, e)
			w.tell(ctx, func() {
				w.surveying = false
				if _, newer := w.summaries[e.Name]; err == nil && !newer {
					w.summaries[e.Name] = summary
				}
			})
		})
		return
	}
}

func (w *watcher) press(ctx context.Context, key screen.Key) {
	if w.cursor >= 0 && w.pressInList(ctx, key) {
		return
	}
	count, at := len(w.workspace.Exercises), w.workspace.Index(w.current.Name)
	switch key {
	case "h":
		w.hint()
	case "n":
		w.check(ctx, w.next())
	case "p":
		w.check(ctx, w.workspace.Exercises[(at+count-1)%count])
	case "r":
		w.check(ctx, w.current)
	case "l":
		w.cursor = at
		w.screen.Reveal(0)
		w.screen.Reveal(at)
	default:
		w.screen.Scroll(key)
	}
}

// pressInList reports whether the key has a meaning of its own in the list.
func (w *watcher) pressInList(ctx context.Context, key screen.Key) bool {
	switch key {
	case screen.Up, "k":
		w.cursor = max(w.cursor-1, 0)
	case screen.Down, "j":
		w.cursor = min(w.cursor+1, len(w.workspace.Exercises)-1)
	case screen.Enter:
		w.check(ctx, w.workspace.Exercises[w.cursor])
	case screen.Escape, "l":
		w.cursor = -1
	default:
		return false
	}
	w.screen.Reveal(max(w.cursor, 0))
	return true
}

// next gives the first exercise after the current one that is not known to be done.
func (w *watcher) next() *course.Exercise {
	all, at := w.workspace.Exercises, w.workspace.Index(w.current.Name)
	for i := 1; i < len(all); i++ {
		if e := all[(at+i)%len(all)]; !w.summaries[e.Name].Done() {
			return e
		}
	}
	return all[(at+1)%len(all)]
}

func (w *watcher) hint() {
	if w.graded == nil {
		return
	}
	w.cursor, w.hints = -1, w.hints+1
	if failed := report.Failures(*w.graded); len(failed) > 0 {
		// Where the count can't be kept on disk, the watcher's own still moves on.
		given, _ := w.workspace.Hint(w.current.Name, failed[0])
		w.hints = max(w.hints, given)
	}
	w.screen.Reveal(0)
}
