package compiler

import (
	"context"
	"errors"
	"testing"

	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var searchedModes = []ir.Mode{ir.Or, ir.OrAll, ir.And, ir.XorAny}

// minimized returns a result that is checked for its mode, language and bound.
func minimized(t *testing.T, a *ir.Automaton, o MinimizeOptions) Result {
	t.Helper()
	r, err := Minimize(context.Background(), a, o)
	if err != nil {
		t.Fatalf("%+v of %s: %v", o, fatest.Dump(a), err)
	}
	fatest.Same(t, a, r.Automaton)
	if r.Automaton.Mode != o.To || r.LowerBound > r.Automaton.States() {
		t.Fatalf("%+v of %s gave %s with the bound %d", o, fatest.Dump(a), fatest.Dump(r.Automaton), r.LowerBound)
	}
	return r
}

func TestSearchesKeepTheLanguage(t *testing.T) {
	for rng := range fatest.Seeds(400) {
		a := fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 1+rng.IntN(5), 1+rng.IntN(3))
		for _, to := range searchedModes {
			r := minimized(t, a, MinimizeOptions{To: to, Budget: rng.Int64N(1<<rng.IntN(21)) | 1})
			if to == a.Mode && r.Automaton.States() > a.States() {
				t.Fatalf("%s grew to %s", fatest.Dump(a), fatest.Dump(r.Automaton))
			}
		}
	}
}

func TestNamedNFAAlgorithmsKeepTheLanguage(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		a := fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 1+rng.IntN(4), 1+rng.IntN(2))
		for _, to := range []ir.Mode{ir.Or, ir.OrAll} {
			for _, name := range Algorithms(to) {
				minimized(t, a, MinimizeOptions{To: to, Algorithm: name, Budget: 1e5})
			}
		}
	}
}

func TestSearchesAreCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for rng := range fatest.Seeds(1) {
		for _, mode := range searchedModes {
			if _, err := Minimize(ctx, fatest.Random(rng, mode, 9, 2), MinimizeOptions{}); !errors.Is(err, context.Canceled) {
				t.Errorf("%v: got %v", mode, err)
			}
		}
	}
}
