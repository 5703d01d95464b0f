package slog

import (
	"context"
	"fmt"
	"sync/atomic"
	"synclab/vm"
)

type Logger struct{ handler *printer }

func New(h Handler) *Logger {
	ours, ok := h.(interface{ base() *printer })
	if !ok {
		vm.Unsupported("a slog.Handler of the program's own")
	}
	return &Logger{ours.base()}
}

var (
	initial  = &Logger{&printer{least: LevelInfo}}
	replaced atomic.Pointer[Logger]
)

func SetDefault(l *Logger) { replaced.Store(l) }

func Default() *Logger {
	if l := replaced.Load(); l != nil {
		return l
	}
	return initial
}

func (l *Logger) Handler() Handler              { return l.handler }
func (l *Logger) WithGroup(name string) *Logger { return l }

func (l *Logger) With(args ...any) *Logger {
	p := l.handler
	return &Logger{&printer{p.out, p.least, append(p.attrs[:len(p.attrs):len(p.attrs)], fmt.Sprint(operands(args)))}}
}

func (l *Logger) Enabled(ctx context.Context, level Level) bool { return l.handler.Enabled(ctx, level) }

func (l *Logger) Log(ctx context.Context, level Level, msg string, args ...any) {
	if l.Enabled(ctx, level) {
		l.handler.print(level, msg, args)
	}
}

func With(args ...any) *Logger { return Default().With(args...) }

func Log(ctx context.Context, level Level, msg string, args ...any) {
	Default().Log(ctx, level, msg, args...)
}

func Debug(msg string, args ...any)                             { Log(nil, LevelDebug, msg, args...) }
func DebugContext(ctx context.Context, msg string, args ...any) { Log(ctx, LevelDebug, msg, args...) }
func (l *Logger) Debug(msg string, args ...any)                 { l.Log(nil, LevelDebug, msg, args...) }

func (l *Logger) DebugContext(ctx context.Context, msg string, args ...any) {
	l.Log(ctx, LevelDebug, msg, args...)
}

func Info(msg string, args ...any)                             { Log(nil, LevelInfo, msg, args...) }
func InfoContext(ctx context.Context, msg string, args ...any) { Log(ctx, LevelInfo, msg, args...) }
func (l *Logger) Info(msg string, args ...any)                 { l.Log(nil, LevelInfo, msg, args...) }

func (l *Logger) InfoContext(ctx context.Context, msg string, args ...any) {
	l.Log(ctx, LevelInfo, msg, args...)
}

func Warn(msg string, args ...any)                             { Log(nil, LevelWarn, msg, args...) }
func WarnContext(ctx context.Context, msg string, args ...any) { Log(ctx, LevelWarn, msg, args...) }
func (l *Logger) Warn(msg string, args ...any)                 { l.Log(nil, LevelWarn, msg, args...) }

func (l *Logger) WarnContext(ctx context.Context, msg string, args ...any) {
	l.Log(ctx, LevelWarn, msg, args...)
}

func Error(msg string, args ...any)                             { Log(nil, LevelError, msg, args...) }
func ErrorContext(ctx context.Context, msg string, args ...any) { Log(ctx, LevelError, msg, args...) }
func (l *Logger) Error(msg string, args ...any)                 { l.Log(nil, LevelError, msg, args...) }

func (l *Logger) ErrorContext(ctx context.Context, msg string, args ...any) {
	l.Log(ctx, LevelError, msg, args...)
}
