//synclab:for Setenv Unsetenv Clearenv Environ

package os

import (
	"errors"
	"slices"
	"strings"
	"sync"
)

// environment holds "key=value" for what the program has set.
var environment struct {
	sync.Mutex
	pairs []string
}

func init() {
	lookUp = func(key string) (string, bool) {
		environment.Lock()
		defer environment.Unlock()
		if i := place(key); i >= 0 {
			return environment.pairs[i][len(key)+1:], true
		}
		return "", false
	}
}

func place(key string) int {
	return slices.IndexFunc(environment.pairs, func(pair string) bool { return pair[:strings.IndexByte(pair, '=')] == key })
}

func Setenv(key, value string) error {
	if key == "" || strings.ContainsAny(key, "=\x00") || strings.Contains(value, "\x00") {
		return errors.New("setenv: invalid argument")
	}
	environment.Lock()
	defer environment.Unlock()
	if i := place(key); i >= 0 {
		environment.pairs[i] = key + "=" + value
	} else {
		environment.pairs = append(environment.pairs, key+"="+value)
	}
	return nil
}

func Unsetenv(key string) error {
	environment.Lock()
	defer environment.Unlock()
	if i := place(key); i >= 0 {
		environment.pairs = slices.Delete(environment.pairs, i, i+1)
	}
	return nil
}

func Clearenv() {
	environment.Lock()
	defer environment.Unlock()
	environment.pairs = nil
}

func Environ() []string {
	environment.Lock()
	defer environment.Unlock()
	return append([]string{}, environment.pairs...)
}
