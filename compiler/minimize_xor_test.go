package compiler_test

import (
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestXorAlgorithmsKeepTheLanguageAndTheirBounds(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		symbols := rng.IntN(3)
		a := fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 1+rng.IntN(5), symbols)
		for _, to := range []ir.Mode{ir.Xor, ir.XorAny} {
			bound, fewest := 0, 1<<30
			for _, name := range append(compiler.Algorithms(to), "") {
				if name == "berlekamp-massey" && symbols > 1 {
					continue
				}
				r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{To: to, Algorithm: name, Budget: 100_000})
				if err != nil {
					t.Fatalf("%s: %v for %s", name, err, fatest.Dump(a))
				}
				fatest.Same(t, a, r.Automaton)
				if r.Automaton.Mode != to || a.Mode == to && name != "berlekamp-massey" && r.Automaton.States() > a.States() {
					t.Fatalf("%s turned %s\ninto %s", name, fatest.Dump(a), fatest.Dump(r.Automaton))
				}
				bound, fewest = max(bound, r.LowerBound), min(fewest, r.Automaton.States())
			}
			if bound > fewest {
				t.Fatalf("%d states as %v, but the lower bound %d for %s", fewest, to, bound, fatest.Dump(a))
			}
		}
	}
}

func TestXorExplanationsOfAnyAutomaton(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		a := fatest.Random(rng, fatest.Modes[rng.IntN(len(fatest.Modes))], 1+rng.IntN(5), rng.IntN(3))
		for _, name := range []string{"vuillemin-gama", "reduce", "berlekamp-massey"} {
			if name == "berlekamp-massey" && len(a.Symbols) > 1 {
				continue
			}
			var text strings.Builder
			err := compiler.Explain(t.Context(), &text, a, compiler.ExplainOptions{Algorithm: name})
			if err != nil || text.Len() == 0 || strings.Contains(text.String(), " \n") {
				t.Fatalf("%s: %v for %s\n%s", name, err, fatest.Dump(a), &text)
			}
		}
	}
	var text strings.Builder
	if err := compiler.Explain(t.Context(), &text, denseXor(1, 201), compiler.ExplainOptions{Algorithm: "reduce"}); err == nil || text.Len() > 0 {
		t.Errorf("got %v and %d bytes for a large automaton", err, text.Len())
	}
}
