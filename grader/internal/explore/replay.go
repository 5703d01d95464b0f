package explore

import (
	"context"

	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/explore/story"
	"example.com/synclab/grader/internal/finding"
)

// Replay finds again the counterexample that a token names. The outcome has that one finding.
func (s *Suite) Replay(ctx context.Context, text string) (finding.Outcome, error) {
	t, w, err := s.recall(ctx, text)
	if err != nil {
		return finding.Outcome{}, err
	}
	o := t.outcome()
	err = protect(func() {
		f := story.Tell(t.problem, s.source, w)
		f.Replay = newToken(s.source, t, w.Claim()).String()
		o.Findings = append(o.Findings, f)
	})
	return o, err
}

func (s *Suite) recall(ctx context.Context, text string) (*trial, *search.Witness, error) {
	wanted, err := parseToken(text)
	if err != nil {
		return nil, nil, err
	}
	for _, t := range s.trials() {
		if caseDigest(t.Case) != wanted.trial {
			continue
		}
		if codeDigest(s.source) != wanted.code {
			return nil, nil, ErrCodeChanged
		}
		t.share = int(wanted.share)
		if err := s.examine(ctx, []*trial{t}); err != nil {
			return nil, nil, err
		}
		for _, suspected := range t.report.Witnesses {
			var w *search.Witness
			if claimDigest(suspected.Claim()) == wanted.claim {
				err = protect(func() { w = t.prove(suspected.Claim()) })
			}
			if w != nil || err != nil {
				return t, w, err
			}
		}
	}
	if codeDigest(s.source) != wanted.code {
		return nil, nil, ErrCodeChanged
	}
	return nil, nil, ErrUnknownToken
}
