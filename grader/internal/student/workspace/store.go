package workspace

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"sync"
)

// notesDir holds what the workspace remembers between commands. It may be deleted at any time.
const notesDir = ".synclab"

// note is what is remembered of one exercise.
type note struct {
	// Summary holds for as long as the exercise has this Stamp.
	Stamp   string  `json:"stamp,omitempty"`
	Summary Summary `json:"standing,omitzero"`
	// Hints counts the hints given, by criterion.
	Hints map[string]int `json:"hints,omitempty"`
}

// store keeps a file for each exercise.
type store struct {
	mu  sync.Mutex
	dir string
}

// read takes a missing or damaged note for an empty one.
func (b *store) read(exercise string) note {
	var n note
	if data, err := os.ReadFile(filepath.Join(b.dir, exercise+".json")); err != nil || json.Unmarshal(data, &n) != nil {
		return note{}
	}
	return n
}

// update replaces the file in one step, since another terminal may be reading it.
func (b *store) update(exercise string, change func(*note)) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	n := b.read(exercise)
	change(&n)
	data, err := json.Marshal(n)
	if err != nil {
		return err
	}
	if err := os.Mkdir(b.dir, 0o777); err == nil {
		if err := os.WriteFile(filepath.Join(b.dir, ".gitignore"), []byte("*\n"), 0o666); err != nil {
			return err
		}
	}
	temp, err := os.CreateTemp(b.dir, "note")
	if err != nil {
		return err
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Close()); err == nil {
		err = os.Rename(temp.Name(), filepath.Join(b.dir, exercise+".json"))
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	return nil
}
