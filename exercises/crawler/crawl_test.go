package crawler_test

import (
	"slices"
	"testing"

	"example.com/synclab/exercises/crawler"
	"example.com/synclab/exercises/crawler/fakeweb"
)

func wantPages(t *testing.T, got []string, want ...string) {
	t.Helper()
	got = slices.Clone(got)
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("Crawl returned %v, and should return %v", got, want)
	}
}

func wantOnce(t *testing.T, web *fakeweb.Web, urls ...string) {
	t.Helper()
	for _, url := range urls {
		if web.Fetches(url) > 1 {
			t.Errorf("page %s was fetched %d times", url, web.Fetches(url))
		}
	}
}

func TestOneLink(t *testing.T) {
	wantPages(t, crawler.Crawl("a", 2, fakeweb.New("a: b", "b:", "c: a")), "a", "b")
}

func TestTree(t *testing.T) {
	wantPages(t, crawler.Crawl("a", 4, fakeweb.New("a: b c", "b: d", "c:", "d:")), "a", "b", "c", "d")
}

func TestBrokenLinks(t *testing.T) {
	wantPages(t, crawler.Crawl("a", 3, fakeweb.New("a: gone b", "b:")), "a", "b")
	wantPages(t, crawler.Crawl("gone", 3, fakeweb.New("a:")))
}

func TestStartsAfresh(t *testing.T) {
	web := fakeweb.New("a: b", "b:")
	for range 2 {
		wantPages(t, crawler.Crawl("a", 2, web), "a", "b")
	}
}

func TestCycle(t *testing.T) {
	web := fakeweb.New("a: a b", "b: a")
	wantPages(t, crawler.Crawl("a", 3, web), "a", "b")
	wantOnce(t, web, "a", "b")
}

func TestTwoWaysToOnePage(t *testing.T) {
	web := fakeweb.New("a: b c", "b: d", "c: d", "d:")
	wantPages(t, crawler.Crawl("a", 4, web), "a", "b", "c", "d")
	wantOnce(t, web, "d")
}

func TestBrokenLinkTwice(t *testing.T) {
	web := fakeweb.New("a: gone gone")
	crawler.Crawl("a", 2, web)
	wantOnce(t, web, "gone")
}
