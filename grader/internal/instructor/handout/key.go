package handout

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/seal"
)

// findKey reads the key in file, or beside the handout. Where there is none yet,
// a new handout takes that of the handouts beside it, since an organization has
// one secret for them all; or else a key is made. save says whether KeyFile is still to be written.
func (w *Written) findKey(dir, file string) (key string, save bool, err error) {
	dir, err = filepath.Abs(dir)
	if err != nil {
		return "", false, err
	}
	w.KeyFile = keyFileOf(dir, file)
	if rel, err := filepath.Rel(resolve(dir), resolve(w.KeyFile)); err == nil && filepath.IsLocal(rel) {
		return "", false, fmt.Errorf("the key file %s would be inside the handout, where students could read it", w.KeyFile)
	}
	key, err = readKey(w.KeyFile)
	if err == nil {
		return key, false, nil
	} else if !errors.Is(err, fs.ErrNotExist) {
		return "", false, fmt.Errorf("can't read the key: %w", err)
	}
	// Deleting a sealed handout's key file is how its key is changed.
	if file == "" && sealedIn(dir) == nil {
		keys, holders := neighboursKeys(dir)
		if len(keys) == 1 {
			key, w.SharedWith = keys[0], holders[0]
		} else if len(keys) > 1 {
			w.Notes = append(w.Notes, strings.Join(holders, " and ")+" have different keys, so this handout takes none of them: "+
				"run this again with --key-file and the key that the secret holds")
		}
	}
	if key == "" {
		key, w.NewKey = seal.NewKey(), true
	}
	return key, true, nil
}

func keyFileOf(dir, named string) string {
	if named == "" {
		return dir + ".key"
	}
	return named
}

// neighboursKeys gives the different keys of the other handouts in dir's parent,
// and for each the name of a handout that has it.
func neighboursKeys(dir string) (keys, holders []string) {
	entries, _ := os.ReadDir(filepath.Dir(dir)) // what can't be listed has no key to offer
	for _, e := range entries {
		other := filepath.Join(filepath.Dir(dir), e.Name())
		sealed := sealedIn(other)
		if sealed == nil {
			continue
		}
		settings, _ := Recall(other) // without them, its key is in the usual place
		theirs, _ := readKey(keyFileOf(other, settings.KeyFile))
		if _, err := seal.Open(sealed, theirs); err != nil {
			continue
		}
		if !slices.Contains(keys, theirs) {
			keys = append(keys, theirs)
			holders = append(holders, e.Name())
		}
	}
	return keys, holders
}

// sealedIn gives the sealed suites of the handout in dir, or nil.
func sealedIn(dir string) []byte {
	sealed, _ := os.ReadFile(filepath.Join(dir, courseDir, seal.File))
	return sealed
}

func readKey(file string) (string, error) {
	data, err := os.ReadFile(file)
	return strings.TrimSpace(strings.TrimPrefix(string(data), "\ufeff")), err
}

func writeKey(file, key string) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return fmt.Errorf("can't save the key (choose its place with --key-file): %w", err)
	}
	_, err = fmt.Fprintln(f, key)
	return errors.Join(err, f.Sync(), f.Close())
}

// resolve gives the real place of a path whose end need not exist yet.
func resolve(name string) string {
	name, _ = filepath.Abs(name) // fails only where the caller's Abs has failed
	var rest []string
	for ; name != filepath.Dir(name); name = filepath.Dir(name) {
		if target, err := filepath.EvalSymlinks(name); err == nil {
			name = target
			break
		}
		rest = slices.Insert(rest, 0, filepath.Base(name))
	}
	return filepath.Join(name, filepath.Join(rest...))
}
