// Showcase remakes the README's trace and its picture of the page, from two of
// the course's samples. From the top of the repository:
//
//	go -C testscripts/browser run ./showcase
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/chromedp/chromedp"

	"example.com/synclab/testscripts/browser"
)

const repository = "../.."

var (
	traceBlock = regexp.MustCompile(`(?s)<!-- trace -->.*<!-- /trace -->`)
	failure    = regexp.MustCompile(`(?s)FAIL .*?synclab replay [^\n]*\n`)
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "showcase:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	scratch, err := os.MkdirTemp("", "showcase")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	synclab, err := browser.Build(repository, scratch)
	if err != nil {
		return err
	}
	return errors.Join(trace(synclab), picture(synclab))
}

var grade = []string{"grade", "--exercise", "peterson", "--engine", "explore"}

func trace(synclab browser.Synclab) error {
	dir, err := synclab.Sample("peterson", "turn-before-flag")
	if err != nil {
		return err
	}
	text, err := synclab.Fail(dir, grade...)
	if err != nil {
		return err
	}
	file := filepath.Join(repository, "README.md")
	readme, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if !traceBlock.Match(readme) || !failure.MatchString(text) {
		return errors.New("README.md has no <!-- trace --> block, or the grade has no failure to put in it")
	}
	block := strings.Join([]string{"<!-- trace -->", "```", failure.FindString(text) + "```", "<!-- /trace -->"}, "\n")
	return os.WriteFile(file, traceBlock.ReplaceAllLiteral(readme, []byte(block)), 0o644)
}

func picture(synclab browser.Synclab) error {
	dir, err := synclab.Sample("peterson", "lower-id-wins")
	if err != nil {
		return err
	}
	page, err := synclab.Page(dir, grade...)
	if err != nil {
		return err
	}
	tab, stop, err := browser.Start(context.Background())
	if err != nil {
		return err
	}
	defer stop()
	if err := browser.Open(tab, page, browser.View{Width: 1150, Height: 950, Scheme: "light"}); err != nil {
		return err
	}
	image, err := chromedp.Run(tab, chromedp.Screenshot(chromedp.CSS(".failure")))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(repository, "docs", "page.png"), image, 0o644)
}
