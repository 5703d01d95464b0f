// Package dump reads what a Go program prints about itself on standard error:
// race reports, panics and fatal errors.
package dump

import (
	"path"
	"regexp"
	"strconv"
	"strings"
)

// Frame is one call on a stack.
type Frame struct {
	Func string // with its import path
	File string // with forward slashes
	Line int
}

// In reports whether the frame's file is in a folder whose path ends with dir.
func (f Frame) In(dir string) bool { return strings.HasSuffix(path.Dir(f.File), "/"+dir) }

var (
	typeArguments = regexp.MustCompile(`\[.*\]`)
	closureSuffix = regexp.MustCompile(`(\.(func|gowrap|deferwrap)?\d+|-range\d+|-fm)+$`)
)

// Name returns the bare name of the declared function that the frame is in.
func (f Frame) Name() string {
	name := closureSuffix.ReplaceAllString(typeArguments.ReplaceAllString(f.Func, ""), "")
	return name[strings.LastIndex(name, ".")+1:]
}

var frame = regexp.MustCompile(`(?m)^ *(\S.*)\(.*\)\n[ \t]+(\S.*?):(\d+)(?: .*)?$`)

// Frames reads a stack, innermost call first.
func Frames(text string) []Frame {
	var stack []Frame
	for _, m := range frame.FindAllStringSubmatch(text, -1) {
		line, _ := strconv.Atoi(m[3])
		stack = append(stack, Frame{Func: m[1], File: strings.ReplaceAll(m[2], `\`, "/"), Line: line})
	}
	return stack
}

// Access is one side of a race.
type Access struct {
	Write bool
	Stack []Frame
}

// Race is a report of the race detector, with the earlier access first. A side
// that it could not describe has no stack.
type Race [2]Access

const (
	raceStart = "==================\nWARNING: DATA RACE\n"
	raceEnd   = "\n==================\n"
)

// Races returns the race reports in the order in which they were printed.
func Races(stderr string) []Race {
	var races []Race
	for _, report := range strings.Split(stderr, raceStart)[1:] {
		var race Race
		for i, section := range strings.SplitN(report, "\n\n", 3) {
			head, stack, _ := strings.Cut(section, "\n")
			if i < len(race) && strings.Contains(head, " at 0x") {
				race[1-i] = Access{Write: strings.Contains(strings.ToLower(head), "write"), Stack: Frames(stack)}
			}
		}
		races = append(races, race)
	}
	return races
}

// WithoutRaces returns what was printed besides race reports.
func WithoutRaces(stderr string) string {
	parts := strings.Split(stderr, raceStart)
	for i := 1; i < len(parts); i++ {
		_, parts[i], _ = strings.Cut(parts[i], raceEnd)
	}
	return strings.Join(parts, "")
}

// Crash is a panic or a fatal error.
type Crash struct {
	Message               string // "panic: ..." or "fatal error: ...", on one line
	Stack                 []Frame
	Overflow, OutOfMemory bool
}

var (
	crashLine = regexp.MustCompile(`(?m)^(panic|fatal error): .*`)
	goroutine = regexp.MustCompile(`(?m)^goroutine [1-9]\d* .*\[.*\]:$`)
)

// ParseCrash finds the crash that ended a program, if one did.
func ParseCrash(stderr string) (Crash, bool) {
	stderr = WithoutRaces(stderr)
	message := crashLine.FindString(stderr)
	if message == "" {
		return Crash{}, false
	}
	message = strings.TrimSuffix(message, " [recovered, repanicked]")
	const longest = 300
	c := Crash{
		Message:     strings.ToValidUTF8(message[:min(len(message), longest)], ""),
		Overflow:    message == "fatal error: stack overflow",
		OutOfMemory: strings.HasPrefix(message, "fatal error") && strings.Contains(message, " memory") && !strings.Contains(message, "log.Fatal"),
	}
	if at := goroutine.FindStringIndex(stderr); at != nil {
		stack, _, _ := strings.Cut(stderr[at[1]:], "\n\n")
		c.Stack = Frames(stack)
	}
	return c, true
}

// DetectorOutOfMemory reports whether the race detector found no room to shadow the heap.
func DetectorOutOfMemory(stderr string) bool {
	return strings.Contains(stderr, "ERROR: ThreadSanitizer failed to allocate") || strings.Contains(stderr, "ThreadSanitizer: out of memory")
}
