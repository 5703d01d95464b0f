// Package fakeweb is a web of a few pages, for tests.
package fakeweb

import (
	"errors"
	"strings"
	"sync/atomic"
)

// ErrNotFound is the error for a page that the web doesn't have.
var ErrNotFound = errors.New("not found")

// Web serves pages, and counts the calls for each.
type Web struct {
	pages map[string]*page // those that exist, and those that are only linked to
}

type page struct {
	exists  bool
	links   []string
	fetches atomic.Int32
}

// New makes a web from lines such as "a: b c", for a page a that links to b and c.
func New(lines ...string) *Web {
	w := &Web{pages: map[string]*page{}}
	for _, line := range lines {
		url, links, _ := strings.Cut(line, ":")
		p := w.add(url)
		p.exists = true
		p.links = strings.Fields(links)
		for _, link := range p.links {
			w.add(link)
		}
	}
	return w
}

func (w *Web) add(url string) *page {
	if w.pages[url] == nil {
		w.pages[url] = new(page)
	}
	return w.pages[url]
}

// Fetch returns the URLs that a page links to.
func (w *Web) Fetch(url string) (links []string, err error) {
	p := w.pages[url]
	if p == nil {
		return nil, ErrNotFound
	}
	p.fetches.Add(1)
	if !p.exists {
		return nil, ErrNotFound
	}
	return append(links, p.links...), nil
}

// Fetches says how often a page that the web has or links to has been asked for.
func (w *Web) Fetches(url string) int { return int(w.pages[url].fetches.Load()) }
