package sandbox_test

import (
	"errors"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/stress/sandbox"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

const probe = `package main

import (
	"fmt"
	"os"
	"strconv"
	"syscall"
	"time"

	"example.com/synclab/restrict"
)

func main() {
	switch os.Args[1] {
	case "hoard":
		var all [][]byte
		for range 600 {
			b := make([]byte, 1<<20)
			for i := 0; i < len(b); i += 4096 {
				b[i] = 1
			}
			all = append(all, b)
		}
		time.Sleep(time.Hour)
		fmt.Println(len(all))
	case "flood":
		for range 10_000 {
			os.Stderr.Write(make([]byte, 1000))
		}
		os.Stderr.WriteString("last words")
		return
	case "sleep":
		time.Sleep(time.Hour)
	case "restrict":
		restrict.Self()
	}
	_, _, errno := syscall.Syscall(444, 0, 0, 1)
	_, readErr := os.ReadFile(os.Args[2])
	port, _ := strconv.Atoi(os.Args[3])
	socket, socketErr := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM, 0)
	if socketErr == nil {
		socketErr = syscall.Connect(socket, &syscall.SockaddrInet4{Port: port, Addr: [4]byte{127, 0, 0, 1}})
	}
	for name, can := range map[string]bool{
		"landlock": errno == 0, "read": readErr == nil, "write": os.WriteFile("new", nil, 0o600) == nil,
		"connect": socketErr == nil, "environment": len(os.Environ()) > 0,
	} {
		if can {
			fmt.Println(name)
		}
	}
}
`

func TestConfinement(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		t.Skip("the system's confinement is used on Linux alone")
	}
	folder, err := scratch.New()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = folder.Close() }()
	files := scratch.Files{"probe/main.go": probe}
	if err := files.AddTree(suite.Module+"/restrict", grader.Kit, "internal/stress/sandbox/restrict"); err != nil {
		t.Fatal(err)
	}
	program, err := folder.Build(t.Context(), files, suite.Module+"/probe")
	if err != nil {
		t.Fatal(err)
	}
	secret := filepath.Join(t.TempDir(), "secret")
	if err := os.WriteFile(secret, []byte("hidden suite"), 0o600); err != nil {
		t.Fatal(err)
	}
	server, err := net.Listen("tcp4", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = server.Close() }()
	_, port, _ := net.SplitHostPort(server.Addr().String())

	run := func(t *testing.T, mode string, silence time.Duration) (can []string, exit sandbox.Exit) {
		t.Helper()
		exit, err := sandbox.Run(t.Context(), sandbox.Child{
			Program: program, Args: []string{mode, secret, port}, Silence: silence,
			Line: func(line string) { can = append(can, line) },
		})
		if err != nil {
			t.Fatal(err)
		}
		return can, exit
	}
	t.Run("Landlock", func(t *testing.T) {
		can, _ := run(t, "free", time.Hour)
		if !slices.Contains(can, "landlock") {
			t.Skip("this kernel has no Landlock")
		}
		if slices.Contains(can, "read") || slices.Contains(can, "write") || slices.Contains(can, "environment") {
			t.Errorf("the child has: %v", can)
		}
		if _, err := os.ReadFile(secret); err != nil {
			t.Errorf("the parent is confined too: %v", err)
		}
	})
	t.Run("seccomp", func(t *testing.T) {
		if can, exit := run(t, "restrict", time.Hour); len(can) > 0 || !exit.State.Success() {
			t.Errorf("the child has %v, and ends with %v: %s", can, exit.State, exit.Stderr)
		}
	})
	t.Run("memory", func(t *testing.T) {
		if _, exit := run(t, "hoard", time.Hour); !errors.Is(exit.Killed, sandbox.ErrMemory) {
			t.Errorf("killed: %v", exit.Killed)
		}
	})
	t.Run("output", func(t *testing.T) {
		if _, exit := run(t, "flood", time.Hour); len(exit.Stderr) > 3<<20 || !strings.HasSuffix(exit.Stderr, "last words") {
			t.Errorf("kept %d bytes", len(exit.Stderr))
		}
	})
	t.Run("silence", func(t *testing.T) {
		if _, exit := run(t, "sleep", time.Millisecond); !errors.Is(exit.Killed, sandbox.ErrSilent) {
			t.Errorf("killed: %v", exit.Killed)
		}
	})
}
