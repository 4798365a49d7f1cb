package universal

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/nfa"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var (
	job     = work.New(context.Background(), 1<<20, nil)
	endless = meter.Unlimited(job, "")

	waterloo = fatest.Parse(ir.DFA, `start 0; final 4 5; 0 a 4; 1 a 5; 2 a 6; 3 a 2; 4 a 2; 5 a 1; 6 a 0; 7 a 0;
		2 b 1; 3 b 7; 4 b 7; 5 b 3; 6 b 3`)
)

func completeDFA(t *testing.T, a *ir.Automaton) *ir.Automaton {
	d, err := dfa.Minimize(job, a)
	if err != nil {
		t.Fatal(err)
	}
	return nfa.Complete(d, a.Alphabet())
}

func (u *whole) holding(chosen []int) map[string]bool {
	holds := map[string]bool{}
	for _, c := range u.conditions(endless, chosen) {
		holds[c.name] = c.holds
	}
	return holds
}

func TestWaterloo(t *testing.T) {
	u := newWhole(endless, completeDFA(t, waterloo))
	core := u.core()
	if len(u.Rows) != 9 || len(u.Columns) != 11 || len(u.states) != 16 || len(core) != 4 {
		t.Fatalf("%d rows, %d columns, %d states, P0 = %v", len(u.Rows), len(u.Columns), len(u.states), core)
	}
	var locallyMinimal []int
	smallestCover := len(u.states)
	for set := range 1 << len(u.states) {
		if slices.ContainsFunc(core, func(s int) bool { return set>>s&1 == 0 }) {
			continue
		}
		var chosen []int
		for s := range u.states {
			if set>>s&1 != 0 {
				chosen = append(chosen, s)
			}
		}
		holds := u.holding(chosen)
		if holds["LM"] {
			locallyMinimal = append(locallyMinimal, len(chosen))
		}
		if holds["W"] {
			smallestCover = min(smallestCover, len(chosen))
		}
	}
	if smallestCover != 7 || !slices.Equal(locallyMinimal, []int{8, 8, 8, 8, 8}) {
		t.Errorf("the smallest cover has %d states, and the locally minimal sets %v", smallestCover, locallyMinimal)
	}
}

// Polák's theorem, and condition A against the interpreter.
func TestImplications(t *testing.T) {
	seen := map[string]int{}
	for rng := range fatest.Seeds(400) {
		a := fatest.Random(rng, ir.Or, 2+rng.IntN(4), 2)
		u := newWhole(endless, completeDFA(t, a))
		lille, brno := u.holding(u.numbers(u.Lille(endless))), u.holding(u.numbers(u.Brno(endless)))
		if !lille["I"] || !lille["K"] || !lille["LM"] || !brno["LM"] {
			t.Fatalf("Lille %v, Brno %v for %s", lille, brno, fatest.Dump(a))
		}
		for range 10 {
			chosen := rng.Perm(len(u.states))[:1+rng.IntN(len(u.states))]
			var grids []Grid
			for _, s := range chosen {
				grids = append(grids, u.states[s])
			}
			_, differ := fatest.Difference(a, u.Automaton(endless, grids))
			_, sparseDiffers := fatest.Difference(u.Automaton(endless, grids), u.Sparse(endless, grids))
			hasCore := !slices.ContainsFunc(u.core(), func(s int) bool { return !slices.Contains(chosen, s) })
			h := u.holding(chosen)
			if h["A"] == differ || sparseDiffers || h["D"] && !(h["K"] && h["C"]) || h["I"] && h["K"] && !h["A"] || h["A"] && !(h["W"] && hasCore) {
				t.Fatalf("%v for %v of %s", h, chosen, fatest.Dump(a))
			}
			for name, holds := range h {
				if holds {
					seen[name]++
				}
			}
		}
	}
	for _, name := range strings.Fields("A C I D K W LM") {
		if seen[name] < 100 || seen[name] > 3900 {
			t.Errorf("%s held %d times", name, seen[name])
		}
	}
}

// The Lille automaton is also built without the matrix.
func TestLilleIsTheResidualAutomaton(t *testing.T) {
	for rng := range fatest.Seeds(500) {
		d, err := dfa.Minimize(job, fatest.Random(rng, ir.Or, 2+rng.IntN(7), 2))
		if err != nil || d.States() == 0 {
			continue
		}
		x := NewMatrix(endless, d)
		if want, got := x.Automaton(endless, x.Lille(endless)), nfa.Residual(endless, d); fatest.Dump(want) != fatest.Dump(got) {
			t.Fatalf("got %s, want %s", fatest.Dump(got), fatest.Dump(want))
		}
	}
}

func TestExplainRefusesUnknownStates(t *testing.T) {
	var out strings.Builder
	err := Explain(job, &out, completeDFA(t, waterloo), []int{16}, nil)
	if err == nil || !strings.Contains(err.Error(), "0 to 15") || out.Len() > 0 {
		t.Errorf("got %v after %q", err, &out)
	}
}
