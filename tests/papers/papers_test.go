package papers

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

// load adds the automata of a source to a map, as they were written.
func load(t *testing.T, into map[string]*ir.Automaton, name string, src []byte) {
	t.Helper()
	p, err := compiler.Load(t.Context(), name, src, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range p.Decls {
		into[d.Name] = d.Matcher.Chars
	}
}

func examples(t *testing.T) map[string]*ir.Automaton {
	all := map[string]*ir.Automaton{}
	for _, file := range []string{"muller", "vuillemin-gama", "others"} {
		load(t, all, "testdata/"+file+".fa", nil)
	}
	return all
}

// minimize also checks that the result has the language of a.
func minimize(t *testing.T, a *ir.Automaton, to ir.Mode, algorithm string) compiler.Result {
	t.Helper()
	r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{To: to, Algorithm: algorithm})
	if err != nil {
		t.Fatal(err)
	}
	fatest.Same(t, a, r.Automaton)
	return r
}

func wantMinimum(t *testing.T, a *ir.Automaton, mode ir.Mode, states int) {
	t.Helper()
	if r := minimize(t, a, mode, ""); r.Automaton.States() != states || !r.Minimal() {
		t.Errorf("%d states as %v, with the lower bound %d; want %d", r.Automaton.States(), mode, r.LowerBound, states)
	}
}

func wantExactly(t *testing.T, got, want *ir.Automaton) {
	t.Helper()
	if fatest.Dump(got) != fatest.Dump(want) {
		t.Errorf("got  %s\nwant %s", fatest.Dump(got), fatest.Dump(want))
	}
}

func TestSizes(t *testing.T) {
	all := examples(t)
	for _, c := range []struct {
		name     string
		dfa, xor int
	}{
		{"Or2_2", 2, 2}, {"And2_2", 2, 2},
		{"Xor2_2", 4, 3}, // the thesis takes it for the language of the other two
		{"Ex4_9", 8, 8}, {"Ex4_14", 3, 3},
		{"Ex5_1", 5, 4}, {"Ex5_15", 3, 3}, {"Ex5_16", 3, 3}, {"Ex5_17", 7, 6},
		{"Ex5_18", 2, 2}, {"Ex5_21", 3, 3}, {"Ex5_24", 11, 4}, {"Ex5_27", 7, 4}, {"Ex5_28", 2, 2},
		{"Ex5_35", 12, 4}, {"Ex5_43", 4, 3}, {"Ex5_44", 5, 3}, {"Ex5_47", 14, 4}, {"Ex5_48", 8, 8}, {"Ex6_6", 17, 5},
		{"X", 3, 2}, {"O", 7, 3}, {"Waterloo", 8, 8}, {"Cycles", 35, 25},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantMinimum(t, all[c.name], ir.DFA, c.dfa)
			wantMinimum(t, all[c.name], ir.Xor, c.xor)
		})
	}
}

func TestSizesInOtherModes(t *testing.T) {
	all := examples(t)
	for _, c := range []struct {
		name   string
		mode   ir.Mode
		states int
	}{
		{"Ex5_17", ir.XorAny, 3}, {"Ex5_35", ir.XorAny, 4}, {"Ex5_48", ir.Or, 8},
		{"X", ir.Or, 3}, {"O", ir.Or, 7}, {"Waterloo", ir.Or, 8},
	} {
		t.Run(c.name, func(t *testing.T) { wantMinimum(t, all[c.name], c.mode, c.states) })
	}
	if n := minimize(t, all["Ex5_48"], ir.And, "").Automaton.States(); n > 5 {
		t.Errorf("example 5.48 has %d states as and", n)
	}
	if n := minimize(t, all["Cycles"], ir.MDFA, "").Automaton.States(); n != 12 {
		t.Errorf("the cycles have %d states with two starts", n)
	}
}

// One graph is exponentially larger as an xor automaton if it is read as an or
// automaton, and as a DFA however it is read.
func TestEn(t *testing.T) {
	for n := range 7 {
		all, e := map[string]*ir.Automaton{}, fmt.Sprintf(`[01]* "1" [01]{%d} "1" [01]*`, n)
		load(t, all, "e.fa", fmt.Appendf(nil, "automaton Some or = %s\nautomaton Odd xor = odd(%[1]s)\n", e))
		wantMinimum(t, all["Some"], ir.DFA, 2<<n+1)
		wantMinimum(t, all["Some"], ir.Xor, 2<<n+1)
		wantMinimum(t, all["Odd"], ir.DFA, 4<<n)
		wantMinimum(t, all["Odd"], ir.Xor, n+3)
	}
}

// Vuillemin and Gama's proposition 9 promises smaller dimensions than these.
func TestOperationsThatAreNotLinear(t *testing.T) {
	all := examples(t)
	for name, dimension := range map[string]int{"Prefix": 7, "Rest": 1, "Concatenation": 33, "Blocks": 6, "Star": 13, "Union": 3} {
		t.Run(name, func(t *testing.T) { wantMinimum(t, all[name], ir.Xor, dimension) })
	}
}

func TestTheMatricesOfX9(t *testing.T) {
	all := examples(t)
	for _, name := range []string{"X", "Parses", "X9", "X12", "X13"} {
		m := minimize(t, all[name], ir.Xor, "").Automaton
		var matrices [2][2][2]int // by symbol, row and column
		for from := range int32(m.States()) {
			for _, e := range m.From(from) {
				matrices[e.Symbol][from][e.To] = 1
			}
		}
		if !slices.Equal(m.Start, []int32{0}) || !slices.Equal(m.Final, []int32{1, 1}) || matrices != [2][2][2]int{{{0, 1}, {1, 1}}, {{1, 0}, {1, 0}}} {
			t.Errorf("%s gives %s", name, fatest.Dump(m))
		}
	}
}

func TestActiveSets(t *testing.T) {
	all := examples(t)
	for _, c := range []struct {
		name, word string
		want       []int32
	}{
		{"Or2_2", "01000", []int32{0, 1}}, {"And2_2", "01000", []int32{0}}, {"Xor2_2", "01000", []int32{1}},
		{"Xor2_2", "01001", nil}, // where the thesis has {q2}
	} {
		if got := all[c.name].Begin().Read(c.word).Active; !slices.Equal(got, c.want) {
			t.Errorf("%s has %v active after %s, want %v", c.name, got, c.word, c.want)
		}
	}
}

func TestTheTwoKindsOfXor(t *testing.T) {
	some := examples(t)["Ex5_28"]
	odd := *some
	odd.Mode = ir.Xor
	w, err := compiler.Equivalent(t.Context(), some, &odd, compiler.Settings{})
	if want := (&compiler.Witness{Word: "01", InFirst: true}); err != nil || !reflect.DeepEqual(w, want) {
		t.Errorf("got %v, %v; want %v", w, err, want)
	}
}

func TestShiftRegisters(t *testing.T) {
	all := examples(t)
	for _, c := range []struct{ name, polynomial, register string }{
		{"Ex5_1", "1 + X + X^2 + X^3 + X^4", "start 1; final 3; 0 a 1; 1 a 2; 2 a 3; 3 a 0 1 2 3"},
		{"Ex5_15", "X^2 + X^3", "start 0; final 2; 0 a 1; 1 a 2; 2 a 2"},
		{"Ex5_16", "X^3", "start 0 1; final 2; 0 a 1; 1 a 2"},
		{"Ex5_17", "1 + X + X^2 + X^3 + X^4 + X^5 + X^6", "start 0 2 4; final 5; 0 a 1; 1 a 2; 2 a 3; 3 a 4; 4 a 5; 5 a 0 1 2 3 4 5"},
	} {
		r := minimize(t, all[c.name], 0, "berlekamp-massey")
		if !slices.Equal(r.Notes, []string{"polynomial: " + c.polynomial}) {
			t.Errorf("%s has the notes %q", c.name, r.Notes)
		}
		wantExactly(t, r.Automaton, fatest.Parse(ir.XorAny, c.register))
	}
	for length, term := range "0011000110" {
		if all["Ex5_1"].Accepts(strings.Repeat("a", length)) != (term == '1') {
			t.Errorf("example 5.1 is wrong at length %d", length)
		}
	}
}

func TestReductions(t *testing.T) {
	all := examples(t)
	for name, left := range map[string]string{
		"Ex5_18": "q0 q2", "Ex5_21": "q0 q1 q4", "Ex5_24": "q0 q1 q2 q4", "Ex5_27": "q0 q1 q3 q4",
		"Ex5_28": "q0 q1 q2 q3", "Ex5_43": "q0 q1 q3", "Ex5_44": "q0 q1 q3",
	} {
		if got := strings.Join(minimize(t, all[name], 0, "reduce").Automaton.Names, " "); got != left {
			t.Errorf("%s keeps %s, want %s", name, got, left)
		}
	}
	wantExactly(t, minimize(t, all["Ex5_41"], 0, "reduce").Automaton,
		fatest.Parse(ir.XorAny, "start 0; final 3; 0 0 0 1 2; 0 1 2; 1 0 0 2; 2 0 3; 2 1 1 2; 3 0 0 1; 3 1 2 3"))
}

func TestFewerTransitions(t *testing.T) {
	all := examples(t)
	for _, c := range []struct {
		name                string
		to                  ir.Mode
		states, transitions int
	}{{"Ex5_47", ir.XorAny, 4, 12}, {"Ex5_47", ir.Xor, 4, 12}, {"X9", ir.Xor, 2, 4}, {"X", ir.Xor, 2, 4}} {
		if s := minimize(t, all[c.name], c.to, "sparse").Automaton; s.States() != c.states || len(s.Edges) > c.transitions {
			t.Errorf("%s gives %s", c.name, fatest.Dump(s))
		}
	}
}

// The shift register of example 5.17 is larger than the automaton that it comes from.
func TestTheDefaultNeverGrows(t *testing.T) {
	for name, a := range examples(t) {
		r, err := compiler.Minimize(t.Context(), a, compiler.MinimizeOptions{Budget: -1})
		if err != nil || r.Automaton.States() > a.States() {
			t.Errorf("%s has %d states, and gives %+v, %v", name, a.States(), r, err)
		}
	}
}
