package explore

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"go/scanner"
	gotoken "go/token"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/submission/load"
)

// token names a counterexample without holding it: the search is the same
// everywhere, so it is enough to say which code, which case and which claim.
// share is the case's trial.share, which decides how far the search went.
type token struct{ code, trial, claim, share uint64 }

// The widths of a token's parts, in hexadecimal digits. share has one.
const codeDigits, trialDigits, claimDigits = 4, 5, 2

// Reasons why a token can't be replayed.
var (
	ErrBadToken     = errors.New("that is not a replay token: one has 12 hexadecimal digits, as printed after \"replay\"")
	ErrCodeChanged  = errors.New("the code has changed since this token was made; grade it again for a new one")
	ErrUnknownToken = errors.New("no scenario here matches this token: it is for another exercise, " +
		"a hidden scenario, or another version of the scenarios")
)

func digest(digits int, parts ...string) uint64 {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return binary.BigEndian.Uint64(sum[:]) >> (64 - 4*digits)
}

// codeDigest covers the student's code, but not its comments or layout.
func codeDigest(source *load.Program) uint64 {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(source.Subject.Sources)) {
		if strings.HasSuffix(name, "_test.go") {
			continue // a token must not depend on whether the hidden tests are there
		}
		text := source.Subject.Sources[name]
		var s scanner.Scanner
		s.Init(gotoken.NewFileSet().AddFile(name, -1, len(text)), []byte(text), nil, 0)
		for _, kind, literal := s.Scan(); kind != gotoken.EOF; _, kind, literal = s.Scan() {
			if kind != gotoken.SEMICOLON {
				words = append(words, kind.String(), literal)
			}
		}
	}
	return digest(codeDigits, words...)
}

func caseDigest(c Case) uint64 { return digest(trialDigits, c.Scenario, c.Name) }

func claimDigest(c schedule.Claim) uint64 { return digest(claimDigits, c.Property, string(c.Kind)) }

func newToken(source *load.Program, t *trial, claim schedule.Claim) token {
	return token{codeDigest(source), caseDigest(t.Case), claimDigest(claim), uint64(t.share)}
}

func (t token) String() string {
	return fmt.Sprintf("%0*x%0*x%0*x%x", codeDigits, t.code, trialDigits, t.trial, claimDigits, t.claim, t.share)
}

func parseToken(text string) (t token, err error) {
	text = strings.TrimSpace(text)
	n, err := strconv.ParseUint(text, 16, 64)
	if err != nil || len(text) != codeDigits+trialDigits+claimDigits+1 {
		return token{}, ErrBadToken
	}
	take := func(digits int) uint64 {
		part := n & (1<<(4*digits) - 1)
		n >>= 4 * digits
		return part
	}
	t.share, t.claim, t.trial, t.code = take(1), take(claimDigits), take(trialDigits), take(codeDigits)
	return t, nil
}
