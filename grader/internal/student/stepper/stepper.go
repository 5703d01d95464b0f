// Package stepper lets a student be the scheduler: they choose which goroutine
// of their own code moves next.
package stepper

import (
	"context"
	"slices"
	"time"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/suite"
)

// Game is a run of one case, moved by hand.
type Game struct {
	title   string
	files   []suite.File
	session *explore.Session

	// path holds the moves taken, which are its first depth, and then those undone.
	path  []explore.Move
	depth int
	// example is the counterexample, if the game started from one.
	example []explore.Move

	keys    keyBindings
	options []explore.Option
	cursor  int
}

// New starts a game at the start of a session. The example, which may be nil, can be followed from there.
func New(title string, files []suite.File, session *explore.Session, example []explore.Move) *Game {
	return &Game{title: title, files: files, session: session, example: example, keys: keyBindings{}, options: session.Options()}
}

// Seek follows the counterexample until the trace has the given number of steps, or to its end.
func (g *Game) Seek(steps int) {
	// Building the trace costs more than moving, so bisect.
	low, high := 0, len(g.example)
	for low < high {
		middle := (low + high) / 2
		if g.goTo(middle); len(g.session.Trace().Steps) < steps {
			low = middle + 1
		} else {
			high = middle
		}
	}
	g.goTo(low)
	g.options = g.session.Options()
}

// Play runs the game until the student quits, the input ends or ctx does.
func (g *Game) Play(ctx context.Context, s *screen.Screen) error {
	// Looking now and then notices a resized window on every system.
	ticker := time.NewTicker(250 * time.Millisecond)
	defer ticker.Stop()
	style := s.Style()
	frame := g.frame(style, s.Live())
	s.RevealEnd()
	for {
		if err := s.Draw(frame); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			if s.Style() == style {
				continue
			}
		case key, open := <-s.Keys:
			switch {
			case !open || key == "q" || key == screen.Quit:
				return nil
			case g.press(key):
				s.RevealEnd()
			default:
				s.Scroll(key)
			}
		}
		style = s.Style()
		frame = g.frame(style, s.Live())
	}
}

// press reports whether the key is one of the game's.
func (g *Game) press(key screen.Key) bool {
	mover := -1
	if g.cursor < len(g.options) {
		mover = g.options[g.cursor].Goroutine
	}
	switch key {
	case screen.Up:
		g.cursor = max(g.cursor-1, 0)
		return true
	case screen.Down:
		g.cursor = max(min(g.cursor+1, len(g.options)-1), 0)
		return true
	case "u", screen.Left, screen.Backspace:
		g.goTo(max(g.depth-1, 0))
	case "f", screen.Right:
		g.goTo(min(g.depth+1, len(g.ahead())))
	case "r", screen.Home:
		g.goTo(0)
		mover = -1
	case "e", screen.End:
		g.goTo(len(g.ahead()))
	default:
		i := g.cursor
		if key != screen.Enter {
			i = slices.Index(g.keys.assign(g.session.Trace(), g.options), key)
		}
		if i < 0 || i >= len(g.options) {
			return false
		}
		mover = g.options[i].Goroutine
		g.take(g.options[i].Move)
	}
	// The cursor stays with its goroutine, so that Enter runs that one on.
	g.options = g.session.Options()
	g.cursor = max(slices.IndexFunc(g.options, func(o explore.Option) bool { return o.Goroutine == mover }), 0)
	return true
}

func (g *Game) take(m explore.Move) {
	if g.depth == len(g.path) || g.path[g.depth] != m {
		g.path = append(g.path[:g.depth], m)
	}
	g.session.Take(m)
	g.depth++
}

// following reports whether every move so far is the counterexample's.
func (g *Game) following() bool {
	return g.depth < len(g.example) && slices.Equal(g.path[:g.depth], g.example[:g.depth])
}

// ahead gives the run that going forward follows: the counterexample, or else what was undone.
func (g *Game) ahead() []explore.Move {
	if g.following() {
		return g.example
	}
	return g.path
}

func (g *Game) goTo(depth int) {
	for g.depth > depth && g.session.Undo() {
		g.depth--
	}
	for ahead := g.ahead(); g.depth < depth; {
		g.take(ahead[g.depth])
	}
}
