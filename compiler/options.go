package compiler

import (
	"cmp"
	"context"

	"github.com/fac-lang/fac/compiler/internal/work"
)

// The defaults of [Settings].
const (
	// DefaultMaxStates is twice the million states that fac is tuned for, and
	// is reached in a few seconds.
	DefaultMaxStates = 1 << 21

	// DefaultBudget lets a search run for a second or two.
	DefaultBudget = 1_000_000_000
)

// Settings bound and watch any long operation. A zero field means its default.
type Settings struct {
	// MaxStates is the most states that any automaton along the way may have.
	MaxStates int

	// Progress is called now and then, from one goroutine at a time, with what
	// is being done and a count that grows.
	Progress func(stage string, done int)
}

func (s Settings) job(ctx context.Context) *work.Job {
	return work.New(ctx, cmp.Or(s.MaxStates, DefaultMaxStates), s.Progress)
}
