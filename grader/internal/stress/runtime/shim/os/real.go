package os

import "os"

// The real types.
//
//nolint:revive,staticcheck // the names are package os's
type (
	DirEntry     = os.DirEntry
	FileInfo     = os.FileInfo
	FileMode     = os.FileMode
	LinkError    = os.LinkError
	PathError    = os.PathError
	ProcAttr     = os.ProcAttr
	Process      = os.Process
	ProcessState = os.ProcessState
	Root         = os.Root
	Signal       = os.Signal
	SyscallError = os.SyscallError
)

// The real constants.
//
//nolint:revive,staticcheck // the names are package os's
const (
	DevNull           = os.DevNull
	PathListSeparator = os.PathListSeparator
	PathSeparator     = os.PathSeparator
	SEEK_CUR          = os.SEEK_CUR
	SEEK_END          = os.SEEK_END
	SEEK_SET          = os.SEEK_SET
	O_APPEND          = os.O_APPEND
	O_CREATE          = os.O_CREATE
	O_EXCL            = os.O_EXCL
	O_RDONLY          = os.O_RDONLY
	O_RDWR            = os.O_RDWR
	O_SYNC            = os.O_SYNC
	O_TRUNC           = os.O_TRUNC
	O_WRONLY          = os.O_WRONLY
	ModeAppend        = os.ModeAppend
	ModeCharDevice    = os.ModeCharDevice
	ModeDevice        = os.ModeDevice
	ModeDir           = os.ModeDir
	ModeExclusive     = os.ModeExclusive
	ModeIrregular     = os.ModeIrregular
	ModeNamedPipe     = os.ModeNamedPipe
	ModePerm          = os.ModePerm
	ModeSetgid        = os.ModeSetgid
	ModeSetuid        = os.ModeSetuid
	ModeSocket        = os.ModeSocket
	ModeSticky        = os.ModeSticky
	ModeSymlink       = os.ModeSymlink
	ModeTemporary     = os.ModeTemporary
	ModeType          = os.ModeType
)

// The real values, and the functions that only compute.
//
//nolint:revive,staticcheck // the names are package os's
var (
	ErrClosed           = os.ErrClosed
	ErrDeadlineExceeded = os.ErrDeadlineExceeded
	ErrExist            = os.ErrExist
	ErrInvalid          = os.ErrInvalid
	ErrNoDeadline       = os.ErrNoDeadline
	ErrNoHandle         = os.ErrNoHandle
	ErrNotExist         = os.ErrNotExist
	ErrPermission       = os.ErrPermission
	ErrProcessDone      = os.ErrProcessDone
	Interrupt           = os.Interrupt
	Kill                = os.Kill
	Expand              = os.Expand
	Getpagesize         = os.Getpagesize
	IsExist             = os.IsExist
	IsNotExist          = os.IsNotExist
	IsPathSeparator     = os.IsPathSeparator
	IsPermission        = os.IsPermission
	IsTimeout           = os.IsTimeout
	NewSyscallError     = os.NewSyscallError
	SameFile            = os.SameFile
)

// The real functions that reach the host. They are here so that tests compile: a run
// that comes to one is left unjudged first (see package rewrite).
//
//nolint:revive,staticcheck // the names are package os's
var (
	Chdir         = os.Chdir
	Chmod         = os.Chmod
	Chown         = os.Chown
	Chtimes       = os.Chtimes
	Clearenv      = os.Clearenv
	CopyFS        = os.CopyFS
	DirFS         = os.DirFS
	Environ       = os.Environ
	Executable    = os.Executable
	FindProcess   = os.FindProcess
	Getegid       = os.Getegid
	Geteuid       = os.Geteuid
	Getgid        = os.Getgid
	Getgroups     = os.Getgroups
	Getpid        = os.Getpid
	Getppid       = os.Getppid
	Getuid        = os.Getuid
	Getwd         = os.Getwd
	Hostname      = os.Hostname
	Lchown        = os.Lchown
	Link          = os.Link
	Lstat         = os.Lstat
	Mkdir         = os.Mkdir
	MkdirAll      = os.MkdirAll
	MkdirTemp     = os.MkdirTemp
	OpenRoot      = os.OpenRoot
	ReadDir       = os.ReadDir
	ReadFile      = os.ReadFile
	Readlink      = os.Readlink
	Remove        = os.Remove
	RemoveAll     = os.RemoveAll
	Rename        = os.Rename
	StartProcess  = os.StartProcess
	Stat          = os.Stat
	Symlink       = os.Symlink
	TempDir       = os.TempDir
	Truncate      = os.Truncate
	UserCacheDir  = os.UserCacheDir
	UserConfigDir = os.UserConfigDir
	UserHomeDir   = os.UserHomeDir
	WriteFile     = os.WriteFile
)
