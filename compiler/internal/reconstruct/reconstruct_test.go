package reconstruct

import (
	"context"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var endless = meter.Unlimited(work.New(context.Background(), 1<<20, nil), "")

func TestReduceAndKeepsTheLanguage(t *testing.T) {
	shrunk := 0
	for rng := range fatest.Seeds(2000) {
		a := fatest.Random(rng, ir.And, 1+rng.IntN(7), 1+rng.IntN(2))
		b := ReduceAnd(endless, a)
		if fatest.Same(t, a, b); b.States() < a.States() {
			shrunk++
		}
	}
	if shrunk < 500 {
		t.Errorf("only %d shrank", shrunk)
	}
}

func TestDFAsSideBySide(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		a := fatest.Random(rng, ir.MDFA, 1+rng.IntN(6), 2)
		fatest.Same(t, a, Union(endless, a))
		rest := Complement(endless, a)
		for _, word := range fatest.Words("ab", 6) {
			if rest.Accepts(word) == a.Accepts(word) {
				t.Fatalf("the complement agrees on %q with %s", word, fatest.Dump(a))
			}
		}
	}
}
