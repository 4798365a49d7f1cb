// Package compiler turns sources into programs, and minimizes and compares
// automata.
//
// [Compile] is two steps. [Load] parses a source, resolves its names, checks
// its asserts, and gives each declaration an automaton over characters, as it
// was written. [Lower] runs the table of passes, after which a back end can
// write the program out. [Minimize], [Equivalent] and [Sizes] work on any
// automaton, loaded or built with [ir.Builder].
//
// Faults in a source come back as [ir.Diagnostics], all at once. When a
// context is cancelled, its error comes back soon after.
package compiler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// Compile returns the program of a source, ready for a back end. The name's
// extension gives the format: .att, .jff, or else .fa. If src is nil, it reads
// the named file, or the standard source of a name such as "std/json".
func Compile(ctx context.Context, name string, src []byte, o Options) (*ir.Program, error) {
	c := newCompilation(ctx, o)
	p := c.load(name, src)
	c.runPasses(p)
	return c.finish(p)
}

// Load is like [Compile], but leaves each automaton as it was written. That of
// a regex is in whatever mode suited its expression.
func Load(ctx context.Context, name string, src []byte, o Options) (*ir.Program, error) {
	c := newCompilation(ctx, o)
	return c.finish(c.load(name, src))
}

// Lower makes a program from [Load], or from a packed file, ready for a back
// end. It changes the program's declarations, but none of their automata.
func Lower(ctx context.Context, p *ir.Program, o Options) error {
	if err := p.Validate(); err != nil {
		return fmt.Errorf("invalid program: %w", err)
	}
	c := newCompilation(ctx, o)
	c.runPasses(p)
	_, err := c.finish(p)
	return err
}

// A compilation is one run of the compiler, over a source and its imports.
type compilation struct {
	Options
	ctx           context.Context
	job, lexerJob *work.Job
	diagnostics   ir.Diagnostics
	inputs        []string

	// wasted counts the states that were built only to meet a limit. That takes
	// seconds, so past the state limit nothing more is built.
	wasted int
}

func newCompilation(ctx context.Context, o Options) *compilation {
	o.Limits = o.orDefaults()
	j := o.job(ctx)
	return &compilation{Options: o, ctx: ctx, job: j, lexerJob: j.Within(o.MaxLexerStates)}
}

func (c *compilation) stopped() bool { return c.wasted >= c.job.MaxStates() || c.ctx.Err() != nil }

func (c *compilation) report(ds ...ir.Diagnostic) { c.diagnostics = append(c.diagnostics, ds...) }

// check reports an algorithm's error, if any, as being about a subject such as
// "rule Ident", and says whether all was well.
func (c *compilation) check(err error, pos ir.Pos, subject string) bool {
	limit, tooLarge := errors.AsType[*work.LimitError](err)
	switch {
	case err == nil:
		return true
	case tooLarge && limit.MaxStates == c.MaxLexerStates && limit.MaxStates < c.job.MaxStates():
		c.wasted += limit.MaxStates
		c.report(pos.Errorf("%s %v; --max-lexer-states raises the limit", subject, limit))
	case tooLarge:
		c.wasted = c.job.MaxStates()
		c.report(pos.Errorf("%s %v", subject, withFlag(limit)))
	default:
		c.report(pos.Errorf("%s: %v", subject, err))
	}
	return false
}

// finish puts the diagnostics in order, and returns p if none is an error.
func (c *compilation) finish(p *ir.Program) (*ir.Program, error) {
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(c.diagnostics, func(a, b ir.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	})
	c.diagnostics = slices.Compact(c.diagnostics) // fold(…) reads a fragment a second time
	if err := c.diagnostics.Err(); err != nil {
		return nil, err
	}
	for _, d := range c.diagnostics {
		if c.Warn != nil {
			c.Warn(d)
		}
	}
	return p, nil
}
