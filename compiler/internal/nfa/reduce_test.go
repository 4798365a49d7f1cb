package nfa

import (
	"context"
	"slices"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var job = work.New(context.Background(), 1<<21, nil)

func reduce(t *testing.T, a *ir.Automaton, steps int64) *ir.Automaton {
	t.Helper()
	m := meter.New(job, steps, "")
	b := BySaturation(m, ByLookahead(m, a))
	if b.States() > a.States() {
		t.Fatalf("grew to %d states from %s", b.States(), fatest.Dump(a))
	}
	return b
}

// plain returns a trimmed, without empty moves, as the passes take it.
func plain(t *testing.T, a *ir.Automaton) *ir.Automaton {
	a, err := ops.RemoveEpsilon(job, ops.Trim(a))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestEachPassKeepsTheLanguage(t *testing.T) {
	passes := append(slices.Clip(lookaheadPasses), saturate, saturateAndRepeat)
	changes := make([]int, len(passes))
	for rng := range fatest.Seeds(1000) {
		a := plain(t, fatest.Random(rng, ir.Or, 2+rng.IntN(7), 1+rng.IntN(3)))
		for i, p := range passes {
			if b := p(meter.Unlimited(job, ""), a); b != a {
				fatest.Same(t, a, b)
				changes[i]++
			}
		}
	}
	if slices.Min(changes) < 20 {
		t.Errorf("some pass was hardly tried: %v changes", changes)
	}
}

func TestAnyBudgetKeepsTheLanguage(t *testing.T) {
	for rng := range fatest.Seeds(1000) {
		a := fatest.Random(rng, ir.Or, 1+rng.IntN(10), 1+rng.IntN(3))
		fatest.Same(t, a, reduce(t, a, rng.Int64N(1<<rng.IntN(20))))
	}
}

// simulates is the definition of simulation, or with both of bisimulation.
func simulates(a *ir.Automaton, both bool) map[[2]int32]bool {
	r := map[[2]int32]bool{}
	for p := range int32(a.States()) {
		for q := range int32(a.States()) {
			r[[2]int32{p, q}] = a.Final[p] <= a.Final[q]
		}
	}
	for changed := true; changed; {
		changed = false
		for pair, holds := range r {
			unanswered := slices.ContainsFunc(a.From(pair[0]), func(e ir.Edge) bool {
				return !slices.ContainsFunc(a.On(pair[1], e.Symbol), func(f ir.Edge) bool { return r[[2]int32{e.To, f.To}] })
			})
			if holds && (unanswered || both && !r[[2]int32{pair[1], pair[0]}]) {
				r[pair], changed = false, true
			}
		}
	}
	return r
}

func TestRelationsMatchTheirDefinitions(t *testing.T) {
	m := meter.Unlimited(job, "")
	for rng := range fatest.Seeds(400) {
		a := plain(t, fatest.Random(rng, ir.Or, 2+rng.IntN(10), 1+rng.IntN(2)))
		got, wider := simulation(m, a), lookahead(m, a)
		for pair, want := range simulates(a, false) {
			if got[pair[0]].Has(int(pair[1])) != want || want && !wider[pair[0]].Has(int(pair[1])) {
				t.Fatalf("pair %v should be %v in %s", pair, want, fatest.Dump(a))
			}
		}
		blocks := a.States()
		bisimilar := simulates(a, true)
		for p := range int32(a.States()) {
			for q := range p {
				if bisimilar[[2]int32{p, q}] {
					blocks--
					break
				}
			}
		}
		if got := mergeEquivalent(m, a).States(); got != blocks {
			t.Fatalf("%d blocks, want %d, in %s", got, blocks, fatest.Dump(a))
		}
	}
}

// The games are played only when the backward subset construction is too large,
// which a long tail beside the automaton sees to.
func TestGamesProveOnlyInclusions(t *testing.T) {
	m, beyond := meter.Unlimited(job, ""), 0
	for rng := range fatest.Seeds(150) {
		a := plain(t, fatest.Random(rng, ir.Or, 3+rng.IntN(5), 2))
		both := ops.Sum(ir.Or, a, ops.Reverse(tail(12)))
		if _, exact := unrefuted(m, both); exact {
			t.Fatal("no game was needed")
		}
		got, simple := lookahead(m, both), simulation(m, both)
		for p := range a.States() {
			for q := range a.States() {
				if got[p].Has(q) && !simple[p].Has(q) {
					beyond++
					one, two := *a, *a
					one.Start, two.Start = []int32{int32(q)}, []int32{int32(min(p, q)), int32(max(p, q))}
					fatest.Same(t, &one, &two)
				}
			}
		}
	}
	if beyond < 20 {
		t.Errorf("lookahead found only %d pairs that simulation did not", beyond)
	}
}

func TestStatesThatContainEachOther(t *testing.T) {
	a := fatest.Parse(ir.Or, "start 0 1; final 0 1; 0 a 1; 1 a 0")
	b := reduce(t, a, 1e6)
	if fatest.Same(t, a, b); b.States() != 1 {
		t.Errorf("got %s", fatest.Dump(b))
	}
}

// tail returns the chain for [ab]* "a" [ab]{n}.
func tail(n int32) *ir.Automaton {
	b := ir.NewBuilder(ir.Or, ir.UTF8, ir.Char('a'), ir.Char('b'))
	b.Start(b.Add(int(n + 2)))
	b.Edge(0, 0, 0)
	b.Edge(0, 1, 0)
	b.Edge(0, 0, 1)
	for s := range n {
		b.Edge(s+1, 0, s+2)
		b.Edge(s+1, 1, s+2)
	}
	b.Final(n+1, 1)
	return b.Build()
}

func TestChainsStayInOrder(t *testing.T) {
	for _, n := range []int32{40, 100_000} {
		want := tail(n)
		got := reduce(t, ops.Sum(ir.Or, want, want), 1e7)
		if !slices.Equal(got.Edges, want.Edges) || !slices.Equal(got.First, want.First) {
			t.Errorf("a chain of %d became %s", n, fatest.Dump(got))
		}
	}
}

func TestEmptyMovesStayWhenTooCostly(t *testing.T) {
	const n = 5000 // of optional a, for which removal makes n²/2 edges
	b := ir.NewBuilder(ir.Or, ir.UTF8, ir.Char('a'))
	b.Start(b.Add(n + 1))
	for s := range int32(n) {
		b.Edge(s, 0, s+1)
		b.Edge(s, ir.Epsilon, s+1)
	}
	b.Final(n, 1)
	got := reduce(t, b.Build(), 1e6)
	if len(got.Edges) > 2*n || !got.Accepts("aaa") {
		t.Errorf("got %d edges", len(got.Edges))
	}
}
