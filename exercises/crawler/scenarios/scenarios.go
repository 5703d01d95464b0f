// Package scenarios holds the visible scenarios of crawler.
package scenarios

import (
	"slices"
	"strconv"

	"example.com/synclab/exercises/crawler"
	"example.com/synclab/exercises/crawler/fakeweb"
	"example.com/synclab/grader/check"
)

// SlowPages ends the fetches one at a time, in every order.
func SlowPages() {
	check.Small("limit 1, a chain of 3 pages", func() { Slow(1, Tree(3, 1)) })
	check.Small("limit 2, a page with 3 links", func() { Slow(2, Tree(4, 3)) })
	check.Small("limit 2, a tree of 4 pages", func() { Slow(2, Tree(4, 2)) })
	check.Large("limit 3, a page with 40 links", func() { Slow(3, Tree(41, 40)) })
}

// QuickPages lets fetches end together.
func QuickPages() {
	check.Small("limit 2, a page with 2 links and a broken one", func() { Quick(2, [][]int{{1, 2, 3}, nil, nil}) })
}

// Tree gives the links of each page of a tree, in which a page has up to width links.
// Pages are numbers, and a link beyond the last is broken.
func Tree(pages, width int) [][]int {
	links := make([][]int, pages)
	for page := 1; page < pages; page++ {
		parent := (page - 1) / width
		links[parent] = append(links[parent], page)
	}
	return links
}

// web is a Fetcher that serves a tree, and lets the scenario say when each fetch ends.
type web struct {
	links    [][]int
	limit    int
	slow     bool
	waiting  int          // the pages that have been found, and not yet asked for
	fetching []int        // sorted
	gates    []check.Gate // by page
	returned bool
}

func (w *web) Fetch(url string) (links []string, err error) {
	page, err := strconv.Atoi(url)
	if err != nil || page < 0 || page >= len(w.links) {
		return nil, fakeweb.ErrNotFound
	}
	check.Callback(func() { w.serve(page) })
	for _, link := range w.links[page] {
		links = append(links, strconv.Itoa(link))
	}
	return links, nil
}

func (w *web) serve(page int) {
	check.Notef("begins to fetch page %d", page)
	w.waiting--
	w.fetching = append(w.fetching, page)
	slices.Sort(w.fetching)
	if len(w.fetching) == w.limit+1 {
		check.Failf("parallel", "%d fetches are under way at once, though the limit is %d", len(w.fetching), w.limit)
	}
	if w.slow {
		w.gates[page].Wait()
	} else {
		check.Pause()
	}
	at := slices.Index(w.fetching, page)
	w.fetching = slices.Delete(w.fetching, at, at+1)
	w.waiting += len(w.links[page])
	check.Notef("has fetched page %d", page)
}

func start(limit int, links [][]int, slow bool) *web {
	w := &web{links: links, limit: limit, slow: slow, waiting: 1, gates: make([]check.Gate, len(links))}
	check.Go("caller", func() {
		check.Call{Progress: "progress", BusyWait: "no-busy-wait"}.Do(func() { crawler.Crawl("0", limit, w) })
		w.returned = true
	})
	return w
}

// Quick crawls a tree whose fetches end by themselves.
func Quick(limit int, links [][]int) {
	w := start(limit, links, false)
	check.Settle()
	if w.returned {
		check.NoLeak("no-leak")
	}
}

// Slow crawls a tree. Whenever the crawler can do no more, it counts the fetches, and ends one.
func Slow(limit int, links [][]int) {
	w := start(limit, links, true)
	for {
		check.NoSpin("no-busy-wait")
		if len(w.fetching) == 0 {
			break
		}
		if len(w.fetching) < limit && w.waiting > 0 {
			check.Failf("parallel", "a page that has been found is kept waiting, with only %d of the %d fetches allowed under way", len(w.fetching), limit)
		}
		w.gates[w.fetching[check.Choose(len(w.fetching))]].Open()
	}
	if w.returned {
		check.NoLeak("no-leak")
	}
}
