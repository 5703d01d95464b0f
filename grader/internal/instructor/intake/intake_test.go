package intake

import (
	"archive/zip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// entries lists a bulk download, named lab1.zip, that holds these files.
func entries(t *testing.T, names ...string) []string {
	t.Helper()
	download, dir := filepath.Join(t.TempDir(), "lab1.zip"), t.TempDir()
	f, err := os.Create(download)
	if err != nil {
		t.Fatal(err)
	}
	w := zip.NewWriter(f)
	for _, name := range names {
		if _, err := w.Create(name); err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(w.Close(), f.Close(), Unpack(download, dir)); err != nil {
		t.Fatal(err)
	}
	list, err := List(dir, filepath.Join(dir, "roster.csv"))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range list {
		got = append(got, fmt.Sprintf("%s: %d, stray %v", e.Name, len(e.HandIn), e.Stray))
	}
	return got
}

func TestWhatADownloadHolds(t *testing.T) {
	for _, c := range []struct{ files, want []string }{
		{
			[]string{"ann/a.go", "bob.tar.gz", "cy.go.txt", "notes.pdf", "roster.csv", ".DS_Store", "../di.go"},
			[]string{"ann: 1, stray false", "bob: 1, stray false", "cy: 1, stray false", "notes: 1, stray true"},
		},
		{
			[]string{"lab1/ann/a.go", "lab1/bob.go", "__MACOSX/lab1/._bob.go"},
			[]string{"ann: 1, stray false", "bob: 1, stray false"},
		},
		{
			[]string{"submissions/ann_1_7_a.go", "submissions/ann_1_8_b.pdf", "submissions/bob_LATE_2_text.html", "submissions/cy_3_9_work.zip"},
			[]string{"ann_1: 2, stray false", "bob_LATE_2: 1, stray false", "cy_3_9_work: 1, stray false"},
		},
		{[]string{"ann/a.go", "ann/b.go"}, []string{"ann: 1, stray false"}},
	} {
		if diff := cmp.Diff(c.want, entries(t, c.files...)); diff != "" {
			t.Errorf("%q (-want +got):\n%s", c.files, diff)
		}
	}
}
