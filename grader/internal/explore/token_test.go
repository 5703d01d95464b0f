package explore

import (
	"errors"
	"strings"
	"testing"
)

func FuzzToken(f *testing.F) {
	for _, seed := range []string{"3f0a9c01b2d1", " 3F0A9C01B2D1\n", "", "3f0a9c", "+f0a9c01b2d1", "0x0a9c01b2d1", "3f0a9c01b2d1f", "토큰토큰"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := parseToken(text)
		if err != nil && !errors.Is(err, ErrBadToken) {
			t.Errorf("%q gives %v", text, err)
		}
		if want := strings.ToLower(strings.TrimSpace(text)); err == nil && parsed.String() != want {
			t.Errorf("%q is read as %q", text, parsed)
		}
	})
}
