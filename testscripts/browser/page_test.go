package browser

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save a picture of each page and view in this `folder`")

var views = map[string]View{
	"light":  {1280, 900, "light"},
	"dark":   {1280, 900, "dark"},
	"narrow": {360, 740, "light"},
}

// browser is a tab whose every error ends the test.
type browser struct {
	*testing.T
	tab     context.Context
	synclab Synclab
}

func (b browser) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// ask evaluates JavaScript in which $ and $$ look inside the first failure.
func (b browser) ask(expression string) string {
	b.Helper()
	answer, err := chromedp.Run(b.tab, chromedp.Evaluate[string](`{
		const root = document.querySelector(".failure");
		const $ = (s) => root.querySelector(s), $$ = (s) => [...root.querySelectorAll(s)];
		String(`+expression+`) }`))
	b.must(err)
	return answer
}

func (b browser) want(expression, pattern string) {
	b.Helper()
	if got := b.ask(expression); !regexp.MustCompile(pattern).MatchString(got) {
		b.Errorf("%s is %q, want a match for %q", expression, got, pattern)
	}
}

func (b browser) press(key string) { b.Helper(); b.must(chromedp.Do(b.tab, chromedp.KeyEvent(key))) }

func (b browser) click(selector string) {
	b.Helper()
	b.must(chromedp.Do(b.tab, chromedp.Click(chromedp.CSS(selector))))
}

// grade opens the page for a sample, after checking it in every view, and gives the submission's folder.
func (b browser) grade(exercise, sample string) string {
	dir, err := b.synclab.Sample(exercise, sample)
	b.must(err)
	b.open(dir, "grade", "--exercise", exercise, "--engine", "explore")
	return dir
}

// leastContrast finds the lowest WCAG contrast ratio of any text on the page.
const leastContrast = `(() => {
	const light = (colour) => colour.match(/[\d.]+/g).slice(0, 3).map((v) => v / 255)
		.map((v) => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
		.reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
	const behind = (e) => { const c = getComputedStyle(e).backgroundColor; return c === "rgba(0, 0, 0, 0)" ? behind(e.parentElement) : c; };
	return Math.min(...[...document.querySelectorAll("body *:not(svg *, script, input)")].map((e) => {
		const ratio = light(getComputedStyle(e).color) / light(behind(e));
		return Math.max(ratio, 1 / ratio);
	}));
})()`

func (b browser) open(dir string, command ...string) {
	page, err := b.synclab.Page(dir, command...)
	b.must(err)
	for _, name := range []string{"narrow", "dark", "light"} {
		b.must(Open(b.tab, page, views[name]))
		b.want(`document.documentElement.scrollWidth <= innerWidth && $$(".timeline").every((e) => e.scrollWidth <= e.clientWidth)`, "true")
		b.want(leastContrast+" >= 4.5", "true")
		b.want(`getComputedStyle(document.body).backgroundColor === "rgb(255, 255, 255)" ? "light" : "dark"`, views[name].Scheme)
		if *screenshots != "" {
			image, err := chromedp.Run(b.tab, chromedp.FullScreenshot(100))
			b.must(err)
			b.must(os.WriteFile(filepath.Join(*screenshots, filepath.Base(b.Name())+"-"+name+".png"), image, 0o644))
		}
	}
}

const (
	position  = `$("output").textContent`
	variables = `$(".variables").innerText.replace(/\s+/g, " ")`
)

func TestPage(t *testing.T) {
	tab, stop, err := Start(t.Context())
	if errors.Is(err, ErrNoBrowser) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer stop()
	synclab, err := Build("../..", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	var mu sync.Mutex
	var faults []string
	err = chromedp.Listen(tab, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, "the script failed: "+e.ExceptionDetails.Text)
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, "file:") && !strings.HasPrefix(e.Request.URL, "data:") {
				faults = append(faults, "the page asked for "+e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]func(browser){
		"exclusion": exclusion, "race": race, "deadlock": deadlock, "starvation": starvation, "markup": markup,
	} {
		t.Run(name, func(t *testing.T) { test(browser{t, tab, synclab}) })
	}
	mu.Lock()
	defer mu.Unlock()
	for _, fault := range faults {
		t.Error(fault)
	}
}

func exclusion(b browser) {
	dir := b.grade("peterson", "turn-before-flag")
	b.want(`document.querySelector(".scores").innerText`, `(?i)mutual-exclusion\s+fail`)
	b.want(`$$(".source .tag").map((e) => e.textContent).sort()`, `^G0,G1`)
	b.want(variables, `l.flag\[0\] 1 l.flag\[1\] 1`)

	b.press(kb.Home)
	b.want(position, "before the first step")
	b.want(variables, `l.flag\[0\] 0`)
	b.want(`$$(".source .tag").length`, "^0$")
	b.press(kb.ArrowRight)
	b.click(`[data-go="forward"]`)
	b.want(position, "^step 2 of")
	b.click(`[data-go="back"]`)
	b.want(position, "^step 1 of")
	b.press(kb.ArrowLeft)
	b.press(kb.ArrowLeft)
	b.want(position, "before the first step")

	b.click(".step.write")
	b.want(`$(".source .now").innerText`, `(?s)^G\d.*&l.turn`)
	b.want(`$(".step.now").innerText`, `l.turn ←`)
	b.press(kb.End)
	b.press(kb.ArrowRight)
	b.want(`$(".step.now") === $$(".step").at(-1)`, "true")

	steps := b.ask(`$(".timeline").textContent`)
	b.open(dir, strings.Fields(b.ask(`$(".command").textContent`))[1:]...)
	b.want(`$(".timeline").textContent`, "^"+regexp.QuoteMeta(steps)+"$")
}

func race(b browser) {
	b.grade("readerswriters", "count-outside-mutex")
	b.want(`new Set($$(".accesses .tag").map((e) => e.textContent)).size`, "^2$")
	b.want(`$(".accesses").innerText`, "writes")
	b.want(`$$(".accesses li").every((e) => e.querySelector(".quote"))`, "true")
}

func deadlock(b browser) {
	b.grade("philosophers", "left-then-right")
	b.want(`$$(".graph .shaft").filter((e) => e.getTotalLength() > 20).length >= 2`, "true")
	b.want(`$(".graph").textContent`, `(?s)P0.*P1|P1.*P0`)
	b.want(`$(".waits").innerText`, "philosopher 0 waits")
}

func starvation(b browser) {
	b.grade("peterson", "lower-id-wins")
	b.want(`$(".loop").innerText`, "repeats for ever")
	b.want(position, "lap 1$")
	b.press(kb.ArrowRight)
	b.want(position, "lap 2$")
	b.want(`$(".step.now") === $(".loop .step")`, "true")
	b.press(kb.ArrowLeft)
	b.want(`$(".step.now") === $$(".step").at(-1)`, "true")
}

// markup checks that a program's text stays text.
func markup(b browser) {
	const tags = `</script></code><i id=planted>`
	dir := b.TempDir()
	program := "package main\n\nvar word string // " + tags + "\n\nfunc main() {\n\tdone := make(chan bool)\n" +
		"\tgo func() { word = `" + tags + "`; done <- true }()\n\t<-done\n\tpanic(word)\n}\n"
	b.must(os.WriteFile(filepath.Join(dir, "main.go"), []byte(program), 0o644))
	b.open(dir, "explore", "main.go")
	b.press(kb.ArrowLeft)
	b.want(`document.getElementById("planted")`, "^null$")
	b.want(`$("summary").innerText`, regexp.QuoteMeta(tags))
	b.want(`$(".source").innerText`, regexp.QuoteMeta(tags))
}
