package explore

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// Replay finds again the counterexample that a token names. The outcome has that one finding.
func (s *Suite) Replay(ctx context.Context, text string) (finding.Outcome, error) {
	t, w, err := s.recall(ctx, text)
	if err != nil {
		return finding.Outcome{}, err
	}
	o := t.outcome()
	err = protect(func() { o.Findings = append(o.Findings, t.tell(ctx, s.source, w)) })
	return o, err
}

func (s *Suite) recall(ctx context.Context, text string) (*trial, *schedule.Witness, error) {
	wanted, err := parseToken(text)
	if err != nil {
		return nil, nil, err
	}
	if codeDigest(s.source) != wanted.code {
		return nil, nil, ErrCodeChanged
	}
	for _, t := range slices.Concat(s.uninitialised(), s.runnable()) {
		if caseDigest(t.Case) != wanted.trial {
			continue
		}
		t.pinned = int(wanted.share)
		if t.search != s.boot {
			if err := s.examine(ctx, []*trial{t}); err != nil {
				return nil, nil, err
			}
		}
		t.shorten(ctx)
		for _, w := range t.search.Found {
			if claimDigest(w.Claim) == wanted.claim {
				return t, w, nil
			}
		}
	}
	return nil, nil, ErrUnknownToken
}
