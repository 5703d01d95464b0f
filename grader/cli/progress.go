package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
)

// meter shows the progress of long work on standard error: a bar on a
// terminal, and elsewhere a line now and then. Quick work shows nothing.
type meter struct {
	mu          sync.Mutex
	done, total int
	doing       string
	drawn       bool

	quit    chan struct{}
	stopped sync.WaitGroup
}

func startMeter() *meter {
	m := &meter{quit: make(chan struct{})}
	start, live := time.Now(), terminal.Escapes(os.Stderr)
	period := 20 * time.Second
	if live {
		period = 250 * time.Millisecond
	}
	m.stopped.Go(func() {
		ticker := time.NewTicker(period)
		defer ticker.Stop()
		for {
			select {
			case <-m.quit:
				return
			case <-ticker.C:
				m.draw(live, time.Since(start))
			}
		}
	})
	return m
}

// update has the type of grader.Options.Progress.
func (m *meter) update(done, total int, doing string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done, m.total, m.doing = done, total, doing
}

// above runs write with the bar out of the way.
func (m *meter) above(write func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.drawn {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		m.drawn = false
	}
	write()
}

// stop ends the meter and wipes its bar.
func (m *meter) stop() {
	close(m.quit)
	m.stopped.Wait()
	m.above(func() {})
}

func (m *meter) draw(live bool, elapsed time.Duration) {
	const width = 20
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.total == 0 {
		return
	}
	line := fmt.Sprintf("%d/%d  %s  %s", m.done, m.total, elapsed.Truncate(time.Second), report.Clean(m.doing))
	if !live {
		fmt.Fprintln(os.Stderr, line)
		return
	}
	full := width * min(m.done, m.total) / m.total
	line = strings.Repeat("█", full) + strings.Repeat("░", width-full) + "  " + line
	fmt.Fprint(os.Stderr, "\r"+report.Cut(line, terminal.Style(os.Stderr).Columns()-1)+"\x1b[K")
	m.drawn = true
}
