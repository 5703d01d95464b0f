// Package seal encrypts the hidden suites, so that they can travel in a
// students' repository and be opened by its secret.
package seal

import (
	"archive/zip"
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

// KeyVariable names the environment variable, and the repository secret, that holds the key.
const KeyVariable = "SYNCLAB_KEY"

// minKeyLength keeps out passwords: every student has the ciphertext, and can guess at leisure.
const minKeyLength = 24

const magic = "synclab sealed 1\n"

// The reasons why sealed suites don't open.
var (
	ErrWrongKey = errors.New(KeyVariable + " is not the key that the hidden suites were sealed with: " +
		"set it to the key that `synclab handout` wrote")
	ErrDamaged = errors.New("the sealed hidden suites are damaged: restore the file from the handout")
)

// NewKey makes a random key.
func NewKey() string { return rand.Text() }

// TakeKey returns the key in the environment, or "", and removes it from
// there so that no child process inherits it.
func TakeKey() string {
	key := strings.TrimSpace(os.Getenv(KeyVariable))
	_ = os.Unsetenv(KeyVariable) // fails only for a malformed name
	return key
}

// Seal packs and encrypts files with AES-256-GCM. The nonce is a keyed hash of
// the content, so sealing the same files again changes nothing in a repository.
func Seal(files fs.FS, key string) ([]byte, error) {
	if len(key) < minKeyLength {
		return nil, fmt.Errorf("a key needs at least %d characters: leave it to synclab to make one", minKeyLength)
	}
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	if err := errors.Join(w.AddFS(files), w.Close()); err != nil {
		return nil, err
	}
	k, err := derive(key)
	if err != nil {
		return nil, err
	}
	mac := hmac.New(sha256.New, k.nonceKey)
	mac.Write(archive.Bytes())
	nonce := mac.Sum(nil)[:k.aead.NonceSize()]
	head := append([]byte(magic), k.fingerprint...)
	return k.aead.Seal(append(bytes.Clone(head), nonce...), nonce, archive.Bytes(), head), nil
}

// Open decrypts what Seal made, in memory.
func Open(sealed []byte, key string) (fs.FS, error) {
	k, err := derive(key)
	if err != nil {
		return nil, err
	}
	headSize, nonceSize := len(magic)+len(k.fingerprint), k.aead.NonceSize()
	if len(sealed) < headSize+nonceSize || !bytes.HasPrefix(sealed, []byte(magic)) {
		return nil, ErrDamaged
	}
	head, rest := sealed[:headSize], sealed[headSize:]
	if !hmac.Equal(head[len(magic):], k.fingerprint) {
		return nil, ErrWrongKey
	}
	archive, err := k.aead.Open(nil, rest[:nonceSize], rest[nonceSize:], head)
	if err != nil {
		return nil, ErrDamaged
	}
	return zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
}

type keys struct {
	aead     cipher.AEAD
	nonceKey []byte
	// fingerprint tells a wrong key from a damaged file.
	fingerprint []byte
}

func derive(key string) (keys, error) {
	material, err := hkdf.Key(sha256.New, []byte(key), nil, magic, 72)
	if err != nil {
		return keys{}, err
	}
	block, err := aes.NewCipher(material[:32])
	if err != nil {
		return keys{}, err
	}
	aead, err := cipher.NewGCM(block)
	return keys{aead, material[32:64], material[64:]}, err
}
