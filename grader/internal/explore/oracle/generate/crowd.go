package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A crowd is three to five goroutines with little to do each. It is for the reductions that
// choose which goroutines to move, whose mistakes take a third goroutine to show.

const (
	mostInCrowd = 5
	// tallyBits is how much of $tally each part has for the sum of its copies' results. One variable, read once, keeps the states few.
	tallyBits = 4
)

// Crowd writes a crowd as a package main program.
func Crowd(seed uint64) string {
	d, body := crowd(seed, false)
	return d.file("main", "func main() {\n"+body+"}\n")
}

// CrowdTests writes a file of package crowd with a test for each seed, and gives the tests' names.
// They sleep more than the programs do, since the idle clock has goroutines wait in a known order.
func CrowdTests(seeds ...uint64) (text string, names []string) {
	var d *draft
	for _, seed := range seeds {
		var body string
		d, body = crowd(seed, true)
		name := fmt.Sprint("TestSeed", seed)
		names = append(names, name)
		text += fmt.Sprintf("func %s(t *testing.T) {\n%s}\n\n", name, body)
	}
	return d.file("crowd", text), names
}

// crowd writes the body of a main function or a test. All its variables are local.
func crowd(seed uint64, idle bool) (*draft, string) {
	d := newDraft(rand.New(rand.NewPCG(seed, 1)), inMain, crowdTopics)
	sleepy := d.oneIn(8) || idle && !d.oneIn(3)
	// To wait by sleeping lets main read the results even if some goroutine is stuck.
	waits := d.oneIn(2)
	parts := d.parts()
	var main []string
	room := len(parts) < mostInCrowd
	for id, part := range parts {
		if sleepy && !d.oneIn(3) {
			part = d.expand("time.Sleep(<<1|1|2>>*time.Second)<<|; new(sync.Mutex).Lock()>>\n") + part // a step may end after the sleep
		}
		copies := 1
		if room && d.oneIn(5) {
			copies++
			room = false
		}
		main = append(main, d.launch(fmt.Sprintf("%s\nif r > 0 { $tally.Add(int32(r) << %d) }", part, id*tallyBits), copies, waits))
	}
	if waits {
		main = append(main, "$wg.Wait()")
	} else {
		main = append(main, "time.Sleep(time.Hour)")
	}
	code := lines(main) + d.probes(parts)
	_, opening := d.declare(code)
	return d, opening + code
}

// parts writes what each goroutine does: most often a cast, with a statement or a goroutine more.
func (d *draft) parts() (parts []string) {
	if casts := d.topics[0].casts; len(casts) > 0 && !d.oneIn(3) {
		for _, template := range pick(d, casts) {
			parts = append(parts, d.disguise(d.expand(template)))
		}
	}
	for len(parts) < 3 || len(parts) < mostInCrowd-1 && d.oneIn(4) {
		parts = append(parts, d.statement())
	}
	for range pick(d, []int{0, 0, 1, 1, 2}) {
		i := d.random.IntN(len(parts))
		if d.oneIn(2) {
			parts[i] += "\n" + d.statement()
		} else {
			parts[i] = d.statement() + "\n" + parts[i]
		}
	}
	d.random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	return parts
}

// launch starts copies of a goroutine. They are just the same, or differ in their first value of r.
func (d *draft) launch(body string, copies int, waits bool) string {
	start := "go func() {\nr := %s\n%s\n}()"
	if waits {
		start = pick(d, []string{"$wg.Go(func() {\nr := %s\n%s\n})", "$wg.Add(1)\ngo func() {\ndefer $wg.Done()\nr := %s\n%s\n}()"})
	}
	switch {
	case copies > 1 && d.oneIn(3):
		return fmt.Sprintf("for i := range %d {\n"+start+"\n}", copies, "i", body)
	case copies > 1:
		return fmt.Sprintf("for range %d {\n"+start+"\n}", copies, "0", body)
	case d.oneIn(8): // by another goroutine
		return fmt.Sprintf(start, "0", "_ = r\n"+fmt.Sprintf(start, "0", body))
	}
	return fmt.Sprintf(start, "0", body)
}

// probes ends main with a different kind of finding for each of several results, so that one program asks several questions.
func (d *draft) probes(parts []string) (code string) {
	var telling []int
	for id, part := range parts {
		if setsResult.MatchString(part) {
			telling = append(telling, id)
		}
	}
	if len(telling) == 0 {
		return ""
	}
	code = "tallied := $tally.Load()\n"
	for _, finding := range []string{"panic(`probe`)", "<-$never", "go func() { <-$never }()", "go func() { $stat = 1 }(); $stat = 2"} {
		var tests []string
		for range 2 {
			tests = append(tests, fmt.Sprintf("tallied >> %d %% %d == #", pick(d, telling)*tallyBits, 1<<tallyBits))
		}
		code += d.expand("if " + strings.Join(slices.Compact(tests), " && ") + " { " + finding + " } else ")
	}
	return strings.TrimSuffix(code, " else ") + "\n"
}
