package compiler_test

import (
	"slices"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestSizesAgreeWithMinimize(t *testing.T) {
	for rng := range fatest.Seeds(40) {
		a := fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 1+rng.IntN(3), rng.IntN(3))
		sizes, err := compiler.Sizes(t.Context(), a, compiler.Settings{})
		if err != nil || len(sizes) != len(fatest.Modes) {
			t.Fatalf("got %v, %v for %s", sizes, err, fatest.Dump(a))
		}
		for _, s := range sizes {
			r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{To: s.Mode, Budget: 1e6})
			if err != nil || s.TooLarge || s.States < r.LowerBound || s.LowerBound > r.Automaton.States() || s.Minimal != (s.States == s.LowerBound) {
				t.Fatalf("got %+v, but %+v, %v for %s", s, r, err, fatest.Dump(a))
			}
		}
	}
}

func TestSizesOfAClassifier(t *testing.T) {
	a := automata(`automaton A dfa { start s; final X: x; final Y: y; s "a" -> x; s "b" -> y }`)[0]
	sizes, err := compiler.Sizes(t.Context(), a, compiler.Settings{})
	want := []compiler.Size{{Mode: ir.DFA, States: 3, Transitions: 2, Minimal: true, LowerBound: 3}}
	if err != nil || !slices.Equal(sizes, want) {
		t.Errorf("got %+v, %v", sizes, err)
	}
}
