package dfa

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func job() *work.Job { return work.New(context.Background(), 1<<21, nil) }

func must(a *ir.Automaton, err error) *ir.Automaton {
	if err != nil {
		panic(err)
	}
	return a
}

// random returns a small automaton, with three classes if its mode has classes.
func random(rng *rand.Rand, mode ir.Mode) *ir.Automaton {
	a := fatest.Random(rng, mode, 1+rng.IntN(7), rng.IntN(4))
	if mode == ir.Or || mode.Deterministic() {
		return ops.Classed(a, func(class int32) int32 { return class * (1 + rng.Int32N(3)) })
	}
	return a
}

func startingAt(a *ir.Automaton, starts ...int32) *ir.Automaton {
	b := *a
	b.Start = starts
	return &b
}

func TestDeterminizeKeepsEveryClassInEveryMode(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		for _, mode := range fatest.Modes {
			a := random(rng, mode)
			fatest.Same(t, a, must(Determinize(job(), a)))
			a = startingAt(a)
			fatest.Same(t, a, must(Determinize(job(), a)))
		}
	}
}

func TestMinimizeLeavesNoTwoStatesAlike(t *testing.T) {
	for rng := range fatest.Seeds(150) {
		for _, mode := range fatest.Modes {
			a := random(rng, mode)
			m := must(Minimize(job(), a))
			fatest.Same(t, a, m)
			for s := range int32(min(m.States(), 12)) {
				others := []*ir.Automaton{startingAt(m)}
				for other := range s {
					others = append(others, startingAt(m, other))
				}
				for _, other := range others {
					if _, differ := fatest.Difference(startingAt(m, s), other); !differ {
						t.Fatalf("state %d is needless in %s", s, fatest.Dump(m))
					}
				}
			}
		}
	}
}

func TestMinimizeIsCanonical(t *testing.T) {
	for rng := range fatest.Seeds(300) {
		a := random(rng, ir.Or)
		twice := ops.Align(ir.Set{{Lo: 'A', Hi: 'z'}}, ops.Sum(ir.Or, startingAt(random(rng, ir.Or)), a, a))[0]
		want, got := must(Minimize(job(), a)), must(Minimize(job(), twice))
		if !reflect.DeepEqual(want, got) || want.States() > 0 && !isBreadthFirst(want) {
			t.Fatalf("want %s\ngot  %s", fatest.Dump(want), fatest.Dump(got))
		}
	}
}

// A cycle whose final states repeat with some period is as long as that period
// when minimal, and fingerprints are too shallow to find that out.
func TestMinimizeFoldsALongCycle(t *testing.T) {
	const period, laps = 101, 7
	b := ir.NewBuilder(ir.DFA, ir.UTF8, ir.Char('a'))
	b.Start(b.Add(period * laps))
	for s := range int32(period * laps) {
		b.Edge(s, 0, (s+1)%(period*laps))
		if s%period == 40 {
			b.Final(s, 1)
		}
	}
	a := b.Build()
	m := must(Minimize(job(), a))
	if fatest.Same(t, a, m); m.States() != period {
		t.Errorf("got %d states, want %d", m.States(), period)
	}
}
