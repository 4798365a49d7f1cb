package compiler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var searchedModes = []ir.Mode{ir.Or, ir.OrAll, ir.And, ir.XorAny}

// minimized returns a result that is checked for its mode, language and bound.
func minimized(t *testing.T, a *ir.Automaton, o MinimizeOptions) Result {
	t.Helper()
	r, err := Minimize(t.Context(), a, o)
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

// A low limit on states puts the DFA out of reach, as a large automaton does.
func TestBoundsWithoutTheDFA(t *testing.T) {
	for rng := range fatest.Seeds(200) {
		for _, mode := range searchedModes {
			a := fatest.Random(rng, mode, 2+rng.IntN(4), 1+rng.IntN(3))
			blind := minimized(t, a, MinimizeOptions{To: mode, Budget: 1e5, Settings: Settings{MaxStates: 1 + rng.IntN(4)}})
			best := minimized(t, a, MinimizeOptions{To: mode, Budget: 1e5}).Automaton
			if blind.LowerBound > best.States() || blind.Automaton.States() > a.States() {
				t.Fatalf("%d states and the bound %d for %s", blind.Automaton.States(), blind.LowerBound, fatest.Dump(a))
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

// A bound that is too high shows when an automaton below it is known.
func TestHiddenAutomataAreFoundAgain(t *testing.T) {
	for _, mode := range searchedModes {
		proved := 0
		for rng := range fatest.Seeds(150) {
			a := fatest.Random(rng, mode, 3+rng.IntN(3), 2)
			d := minimized(t, a, MinimizeOptions{To: ir.DFA}).Automaton
			r := minimized(t, d, MinimizeOptions{To: mode, Budget: 1e7})
			if r.LowerBound > a.States() {
				t.Fatalf("the bound is %d for %s", r.LowerBound, fatest.Dump(a))
			}
			if r.Minimal() {
				proved++
			}
		}
		if proved < 140 {
			t.Errorf("%v: only %d were proved", mode, proved)
		}
	}
}

// cycle returns the DFA for the words of a whose length modulo n is wanted.
func cycle(n int32, wanted func(int32) bool) *ir.Automaton {
	b := ir.NewBuilder(ir.DFA, ir.UTF8, ir.Char('a'))
	b.Start(b.Add(int(n)))
	for s := range n {
		if b.Edge(s, 0, (s+1)%n); wanted(s) {
			b.Final(s, 1)
		}
	}
	return b.Build()
}

func TestKnownSizes(t *testing.T) {
	waterloo := fatest.Parse(ir.DFA, `start 0; final 4 5; 0 a 4; 1 a 5; 2 a 6; 3 a 2; 4 a 2; 5 a 1; 6 a 0; 7 a 0;
		2 b 1; 3 b 7; 4 b 7; 5 b 3; 6 b 3`)
	muller517 := fatest.Parse(ir.XorAny, "start 0; final 1 3; 0 a 1; 1 a 3; 2 a 1; 3 a 2 3")
	muller535 := fatest.Parse(ir.DFA, `start 0; final 4 5 7 8 10 11;
		0 a 1; 1 a 3; 2 a 5; 3 a 7; 4 a 4; 5 a 2; 6 a 9; 7 a 10; 8 a 0; 9 a 11; 10 a 8; 11 a 6;
		0 b 2; 1 b 4; 2 b 6; 3 b 8; 4 b 5; 5 b 8; 6 b 5; 7 b 4; 8 b 6; 9 b 3; 10 b 2; 11 b 3`)
	muller548 := fatest.Parse(ir.DFA, `start 0; final 6 7; 0 a 1; 1 a 0; 2 a 3; 3 a 2; 5 a 2; 6 a 4; 7 a 4;
		0 b 2; 2 b 4; 3 b 5; 4 b 6; 6 b 7`)
	fiveOrSeven := cycle(35, func(s int32) bool { return s%5 == 0 || s%7 == 0 })
	for _, c := range []struct {
		name      string
		a         *ir.Automaton
		to        ir.Mode
		algorithm string
		states    int
		minimal   bool
	}{
		{"Waterloo", waterloo, ir.Or, "", 8, true},
		{"Waterloo", waterloo, ir.Or, "kameda-weiner", 8, true},
		{"Waterloo", waterloo, ir.Or, "universal", 14, false},
		{"Waterloo", waterloo, ir.Or, "lille", 8, false},
		{"Waterloo", waterloo, ir.Or, "brno", 8, false},
		{"Müller 5.17", muller517, ir.XorAny, "", 3, true},
		{"Müller 5.35", muller535, ir.XorAny, "", 4, true},
		{"Müller 5.48", muller548, ir.And, "", 5, true},
		{"Müller 5.48", muller548, ir.Or, "", 8, true},
		{"5 or 7", fiveOrSeven, ir.Or, "", 12, true},
		{"5 or 7", fiveOrSeven, ir.And, "", 12, false},
		{"not 30", cycle(30, func(s int32) bool { return s != 0 }), ir.Or, "", 10, false},
		{"30", cycle(30, func(s int32) bool { return s == 0 }), ir.And, "", 11, false},
		{"30", cycle(30, func(s int32) bool { return s == 0 }), ir.OrAll, "", 10, false},
		{"a letter that no word has", fatest.Parse(ir.OrAll, "start 0; final 0; 0 a 0; 0 b 1; 1 ab 1"), ir.OrAll, "", 0, true},
	} {
		r := minimized(t, c.a, MinimizeOptions{To: c.to, Algorithm: c.algorithm, Budget: 1e8})
		if r.Automaton.States() != c.states || r.Minimal() != c.minimal {
			t.Errorf("%s as %v by %q: %d states, and the bound %d", c.name, c.to, c.algorithm, r.Automaton.States(), r.LowerBound)
		}
	}
	if r := minimized(t, waterloo, MinimizeOptions{To: ir.Or, Budget: -1}); r.LowerBound != 7 {
		t.Errorf("with no search, Waterloo has the bound %d", r.LowerBound)
	}
}

func TestExplainChoosesStatesThatAccept(t *testing.T) {
	for rng := range fatest.Seeds(100) {
		a := fatest.Random(rng, ir.Or, 1+rng.IntN(5), 1+rng.IntN(2))
		for _, name := range []string{"lille", "brno", "kameda-weiner"} {
			var out strings.Builder
			if err := Explain(t.Context(), &out, a, ExplainOptions{Algorithm: name}); err != nil {
				t.Fatal(err)
			}
			if !strings.Contains(out.String(), "\nLM  yes") {
				t.Fatalf("%s on %s:\n%s", name, fatest.Dump(a), &out)
			}
		}
	}
}

// The DFA of [ab]* "a" [ab]{40} has 2^41 states.
func TestNoHugeDFAIsNeeded(t *testing.T) {
	text := "start 0; final 41; 0 ab 0; 0 a 1"
	for s := 1; s <= 40; s++ {
		text += fmt.Sprintf("; %d ab %d", s, s+1)
	}
	for _, modes := range [][2]ir.Mode{{ir.Or, ir.Or}, {ir.XorAny, ir.XorAny}, {ir.Xor, ir.Or}, {ir.Or, ir.XorAny}, {ir.Or, ir.OrAll}} {
		a := fatest.Parse(modes[0], text)
		r, err := Minimize(t.Context(), a, MinimizeOptions{To: modes[1], Budget: buildBudget})
		if err != nil {
			t.Fatalf("%v: %v", modes, err)
		}
		if r.Automaton.States() > 43 || modes[1] != ir.OrAll && !r.Minimal() {
			t.Errorf("%v: %d states, and the bound %d", modes, r.Automaton.States(), r.LowerBound)
		}
		if modes[0] == modes[1] && !slices.Equal(r.Automaton.Edges, a.Edges) {
			t.Errorf("%v: the chain became %s", modes, fatest.Dump(r.Automaton))
		}
		for _, word := range fatest.Words("ab", 3) {
			if word += strings.Repeat("b", 39); r.Automaton.Accepts(word) != a.Accepts(word) {
				t.Errorf("%v: wrong on %s", modes, word)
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
