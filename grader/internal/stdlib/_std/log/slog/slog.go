// Package slog prints to the console, or to nowhere, in one layout whatever the handler.
package slog

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"synclab/vm"
	"time"
)

type Level int

const (
	LevelDebug Level = -4
	LevelInfo  Level = 0
	LevelWarn  Level = 4
	LevelError Level = 8
)

type Leveler interface{ Level() Level }

func (l Level) Level() Level { return l }

func (l Level) String() string {
	name, base := "ERROR", LevelError
	switch {
	case l < LevelInfo:
		name, base = "DEBUG", LevelDebug
	case l < LevelWarn:
		name, base = "INFO", LevelInfo
	case l < LevelError:
		name, base = "WARN", LevelWarn
	}
	if l == base {
		return name
	}
	return fmt.Sprintf("%s%+d", name, int(l-base))
}

type Value struct{ held any }

type LogValuer interface{ LogValue() Value }

func (v Value) String() string { return fmt.Sprint(v.held) }

type Attr struct {
	Key   string
	Value Value
}

func (a Attr) String() string { return a.Key + "=" + a.Value.String() }

func Any(key string, value any) Attr            { return Attr{key, Value{value}} }
func String(key, value string) Attr             { return Any(key, value) }
func Int(key string, value int) Attr            { return Any(key, value) }
func Int64(key string, value int64) Attr        { return Any(key, value) }
func Uint64(key string, v uint64) Attr          { return Any(key, v) }
func Float64(key string, v float64) Attr        { return Any(key, v) }
func Bool(key string, v bool) Attr              { return Any(key, v) }
func Duration(key string, v time.Duration) Attr { return Any(key, v) }
func Time(key string, v time.Time) Attr         { return Any(key, v) }

type Record struct {
	Time    time.Time
	Message string
	Level   Level
	PC      uintptr
}

type Handler interface {
	Enabled(context.Context, Level) bool
	Handle(context.Context, Record) error
	WithAttrs(attrs []Attr) Handler
	WithGroup(name string) Handler
}

type HandlerOptions struct {
	AddSource   bool
	Level       Leveler
	ReplaceAttr func(groups []string, a Attr) Attr
}

// A printer is each of this package's handlers.
type printer struct {
	out   io.Writer // nil for the standard logger's
	least Leveler
	attrs []any // operands to print after the message
}

type TextHandler struct{ printer }
type JSONHandler struct{ printer }

var DiscardHandler Handler = &printer{out: io.Discard, least: Level(1<<63 - 1)}

func NewTextHandler(w io.Writer, opts *HandlerOptions) *TextHandler {
	return &TextHandler{newPrinter(w, opts)}
}

func NewJSONHandler(w io.Writer, opts *HandlerOptions) *JSONHandler {
	return &JSONHandler{newPrinter(w, opts)}
}

func newPrinter(w io.Writer, opts *HandlerOptions) printer {
	p := printer{out: w, least: LevelInfo}
	if opts != nil && opts.ReplaceAttr != nil {
		vm.Unsupported("slog's ReplaceAttr")
	}
	if opts != nil && opts.Level != nil {
		p.least = opts.Level
	}
	return p
}

func (p *printer) base() *printer { return p }

func (p *printer) Enabled(_ context.Context, level Level) bool { return level >= p.least.Level() }
func (p *printer) WithGroup(name string) Handler               { return p }

func (p *printer) WithAttrs(attrs []Attr) Handler {
	return &printer{p.out, p.least, append(p.attrs[:len(p.attrs):len(p.attrs)], fmt.Sprint(attrs))}
}

func (p *printer) Handle(_ context.Context, r Record) error {
	p.print(r.Level, r.Message, nil)
	return nil
}

func (p *printer) print(level Level, msg string, args []any) {
	out := p.out
	if out == nil {
		out = log.Writer()
	}
	if _, console := out.(*os.File); !console && out != io.Discard {
		vm.Unsupported("log/slog to a writer of the program's own")
	}
	if all := append(append([]any{msg}, p.attrs...), operands(args)...); !vm.Unheard(all) {
		if line := level.String() + " " + fmt.Sprintln(all...); out != io.Discard {
			vm.Write(line, true)
		}
	}
}

// operands opens up the Attrs in a list of keys and values.
func operands(args []any) (all []any) {
	for _, arg := range args {
		if attr, ok := arg.(Attr); ok {
			all = append(all, attr.Key)
			arg = attr.Value.held
		}
		if valuer, ok := arg.(LogValuer); ok {
			arg = valuer.LogValue().held
		}
		all = append(all, arg)
	}
	return all
}
