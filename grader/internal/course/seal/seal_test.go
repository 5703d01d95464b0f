package seal

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"testing"
	"testing/fstest"
)

var suites = fstest.MapFS{"solutions/x/hidden/crowd.go": {Data: []byte("package hidden // Crowd")}}

func TestSealAndOpen(t *testing.T) {
	key := NewKey()
	sealed, err := Seal(suites, key)
	if err != nil {
		t.Fatal(err)
	}
	if bytes.Contains(sealed, []byte("crowd.go")) || bytes.Contains(sealed, []byte(key)) {
		t.Error("a file name or the key is readable")
	}
	if again, _ := Seal(suites, key); !bytes.Equal(sealed, again) {
		t.Error("sealing the same files again gives other bytes")
	}
	opened, err := Open(sealed, key)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := fs.ReadFile(opened, "solutions/x/hidden/crowd.go"); string(text) != "package hidden // Crowd" {
		t.Errorf("opened %q, %v", text, err)
	}

	if _, err := Open(sealed, NewKey()); !errors.Is(err, ErrWrongKey) {
		t.Errorf("another key gives %v", err)
	}
	for i := range sealed {
		changed := bytes.Clone(sealed)
		changed[i] ^= 1
		if _, err := Open(changed, key); err == nil {
			t.Fatalf("a change to byte %d goes unnoticed", i)
		}
		if _, err := Open(sealed[:i], key); !errors.Is(err, ErrDamaged) {
			t.Fatalf("the first %d bytes give %v", i, err)
		}
	}
}

func TestPasswordsAreRefused(t *testing.T) {
	if _, err := Seal(suites, "autumn2026"); err == nil {
		t.Error("sealed with a guessable key")
	}
}

func TestTakeKeyClearsTheEnvironment(t *testing.T) {
	t.Setenv(KeyVariable, " pasted\r\n")
	if got := TakeKey(); got != "pasted" {
		t.Errorf("key %q", got)
	}
	if _, set := os.LookupEnv(KeyVariable); set {
		t.Error("the key is still in the environment")
	}
}
