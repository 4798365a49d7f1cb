package compiler_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestEveryDFAAlgorithmKeepsLabels(t *testing.T) {
	a := fatest.Parse(ir.DFA, "start 0; 0 a 1; 0 b 2; 0 c 3; 0 d 4")
	a.Final, a.Labels = []int32{0, 1, 2, 2, 3}, []string{"One", "Two", "Three"}
	names := compiler.Algorithms(ir.DFA)
	if want := strings.Fields("hopcroft brzozowski moore hopcroft-ullman sort-all sort-classes sort-dirty"); !slices.Equal(names, want) {
		t.Fatalf("the algorithms are %q", names)
	}
	want := fatest.Parse(ir.DFA, "start 0; 0 a 1; 0 b 2; 0 d 3")
	want.Symbols[1], want.Final, want.Labels = ir.Set{{Lo: 'b', Hi: 'c'}}, []int32{0, 1, 2, 3}, a.Labels
	for _, name := range names {
		r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{Algorithm: name})
		if err != nil || !r.Minimal() || !reflect.DeepEqual(r.Automaton, want) {
			t.Errorf("%s: got %+v, %v", name, r.Automaton, err)
		}
	}
}

func TestTheSearchSplitsWhatTaurasDoesNot(t *testing.T) {
	p, err := compiler.Load(t.Context(), "x.fa", []byte(`regex R = ("a"{5})* | ("a"{7})*`), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a := p.Decls[0].Matcher.Chars
	for algorithm, want := range map[string]int{"": 12, "split": 12, "tauras": 35} {
		r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{To: ir.MDFA, Starts: 2, Algorithm: algorithm})
		if err != nil {
			t.Fatal(err)
		}
		if fatest.Same(t, a, r.Automaton); r.Automaton.States() != want || r.LowerBound != 12 {
			t.Errorf("%q: got %d states and a bound of %d", algorithm, r.Automaton.States(), r.LowerBound)
		}
	}
}
