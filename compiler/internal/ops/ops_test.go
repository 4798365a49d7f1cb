package ops

import (
	"reflect"
	"slices"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestOperationsKeepTheLanguage(t *testing.T) {
	j := work.New(t.Context(), 1000, nil)
	for rng := range fatest.Seeds(300) {
		for _, mode := range fatest.Modes {
			a := fatest.Random(rng, mode, 1+rng.IntN(5), 1+rng.IntN(4))
			fatest.Same(t, a, Trim(a))
			fatest.Same(t, a, MergeSymbols(a))
			free, err := RemoveEpsilon(j, a)
			if err != nil || HasEpsilon(free) {
				t.Fatalf("empty moves are left: %v", err)
			}
			fatest.Same(t, a, free)
		}
	}
}

func TestMergeSymbolsIsCanonical(t *testing.T) {
	for rng := range fatest.Seeds(2000) {
		a := fatest.Random(rng, ir.Xor, 1+rng.IntN(3), 1+rng.IntN(8))
		cut := Align(ir.NewSet(ir.Range{Lo: 'c', Hi: 'z'}), MergeSymbols(a), fatest.Random(rng, ir.DFA, 2, 5))[0]
		fatest.Same(t, a, cut)
		x, y := MergeSymbols(a), MergeSymbols(cut)
		if !reflect.DeepEqual(x.Symbols, y.Symbols) || !slices.Equal(x.Edges, y.Edges) {
			t.Fatalf("%s\nand\n%s", fatest.Dump(x), fatest.Dump(y))
		}
		columns := map[string]bool{"": true}
		for symbol := range int32(len(x.Symbols)) {
			var column []byte
			for s := range int32(x.States()) {
				for _, e := range x.On(s, symbol) {
					column = append(column, byte(s), byte(e.To))
				}
			}
			if columns[string(column)] {
				t.Fatalf("symbol %d is unused or repeats another in\n%s", symbol, fatest.Dump(x))
			}
			columns[string(column)] = true
		}
	}
}

func TestReverseAndDual(t *testing.T) {
	for rng := range fatest.Seeds(100) {
		or, xor, all := fatest.Random(rng, ir.Or, 4, 2), fatest.Random(rng, ir.Xor, 4, 2), fatest.Random(rng, ir.OrAll, 4, 2)
		for _, w := range fatest.Words("ab", 5) {
			mirror := []byte(w)
			slices.Reverse(mirror)
			for _, a := range []*ir.Automaton{or, xor} {
				if a.Accepts(w) != Reverse(a).Accepts(string(mirror)) {
					t.Fatalf("the mirror differs on %q:\n%s", w, fatest.Dump(a))
				}
			}
			if all.Accepts(w) == Dual(all).Accepts(w) {
				t.Fatalf("the dual agrees on %q:\n%s", w, fatest.Dump(all))
			}
		}
	}
}
