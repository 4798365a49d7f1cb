package cover

import (
	"context"
	"math/bits"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/nfa"
	"github.com/fac-lang/fac/compiler/internal/universal"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var (
	job     = work.New(context.Background(), 1<<20, nil)
	endless = meter.Unlimited(job, "")
)

func minimalDFA(t *testing.T, a *ir.Automaton) *ir.Automaton {
	d, err := dfa.Minimize(job, a)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// The search skips most sets of prime grids. Here none is skipped.
func TestSearchAgreesWithTryingEverySet(t *testing.T) {
	tried := 0
	for rng := range fatest.Seeds(600) {
		d := minimalDFA(t, fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 3+rng.IntN(4), 1+rng.IntN(2)))
		if d.States() < 4 || d.States() > 11 {
			continue
		}
		x := universal.NewMatrix(endless, d)
		all := x.Useful(endless)
		if len(all) > 12 {
			continue
		}
		tried++
		s := newSearch(endless, x)
		found := s.smallest(endless, len(all)+1)
		fatest.Same(t, d, x.Sparse(endless, found))
		if bound := max(DFABound(d), SampleBound(endless, d)); s.bound != len(found) || bound > len(found) {
			t.Fatalf("%d states, but the bounds %d and %d, for %s", len(found), s.bound, bound, fatest.Dump(d))
		}
		for set := range uint(1) << len(all) {
			if bits.OnesCount(set) != len(found)-1 {
				continue
			}
			var grids []universal.Grid
			for ; set != 0; set &= set - 1 {
				grids = append(grids, all[bits.TrailingZeros(set)])
			}
			if _, differ := fatest.Difference(d, x.Automaton(endless, grids)); !differ {
				t.Fatalf("%d states are enough for %s", len(grids), fatest.Dump(d))
			}
		}
	}
	if tried < 50 {
		t.Errorf("only %d languages were tried", tried)
	}
}

func TestLocalSearchKeepsTheLanguage(t *testing.T) {
	shrunk := 0
	for rng := range fatest.Seeds(300) {
		a := nfa.ByEquivalence(endless, fatest.Random(rng, ir.Or, 5+rng.IntN(5), 2))
		d := minimalDFA(t, a)
		if d.States() == 0 {
			continue
		}
		x := universal.NewMatrix(endless, d)
		for _, from := range []*ir.Automaton{a, d} {
			start := x.Image(endless, from)
			grids := newSearch(endless, x).improve(meter.New(job, rng.Int64N(1<<rng.IntN(22)), ""), start)
			fatest.Same(t, d, x.Automaton(endless, grids))
			if len(grids) > from.States() {
				t.Fatalf("%d grids for %s", len(grids), fatest.Dump(from))
			} else if len(grids) < len(start) {
				shrunk++
			}
		}
	}
	if shrunk < 30 {
		t.Errorf("only %d shrank", shrunk)
	}
}
