package compiler_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// No DFA of these languages could be built.
func TestComparisonsNeedNoDFA(t *testing.T) {
	const (
		odd   = `automaton A xor = odd([01]* "1" [01]{60} "1" [01]*)` + "\n"
		other = `regex B = [01]* "0"` + "\n"
		late  = `regex A = [ab]* "a" [ab]{40}` + "\n"
	)
	const none = -1
	for _, c := range []struct {
		src             string // the last is compared with the first
		differ, outside int    // the lengths of the witnesses
	}{
		{odd + `automaton Z xor = reverse(A)`, none, none},
		{odd + `automaton Z xor = ~A`, 0, 0},
		{odd + other + `automaton Z xor = A ^ B ^ B`, none, none},
		{odd + other + `automaton Z xor = A & B`, 62, none},
		{odd + other + `automaton Z xor = A | B`, 1, 1},
		{odd + other + `automaton Z xor = (A - B) ^ (A & B)`, none, none},
		{odd + `regex Z = [01]* "1" [01]{60} "1" [01]*`, 63, 63},
		{`regex S = [01]* "1" [01]{60} "1" [01]*` + "\n" + odd, 63, none},
		{late + `regex Z = [ab]* "aa" [ab]{39} | [ab]* "ab" [ab]{39}`, none, none},
		{late + `regex Z = [ab]* "a" [ab]{39} "b"`, 41, none},
		{late + `automaton Z xor = A`, none, none},
	} {
		all := automata(c.src)
		first, last := all[0], all[len(all)-1]
		check := func(w *compiler.Witness, err error, length int) {
			if err != nil || (w == nil) != (length == none) ||
				w != nil && (len(w.Word) != length || last.Accepts(w.Word) != w.InFirst || first.Accepts(w.Word) == w.InFirst) {
				t.Errorf("got %+v, %v; want the length %d for\n%s", w, err, length, c.src)
			}
		}
		w, err := compiler.Equivalent(t.Context(), last, first, compiler.Settings{})
		check(w, err, c.differ)
		w, err = compiler.Included(t.Context(), last, first, compiler.Settings{})
		check(w, err, c.outside)
	}
}

// denseXor returns an xor automaton over a and b with half of all possible edges.
func denseXor(seed uint64, states int32) *ir.Automaton {
	rng, b := rand.New(rand.NewPCG(seed, 0)), ir.NewBuilder(ir.Xor, ir.UTF8, ir.Char('a'), ir.Char('b'))
	b.Start(b.Add(int(states)))
	for s := range states {
		b.Final(s, rng.Int32N(2))
		for i := range 2 * states {
			if rng.IntN(2) == 0 {
				b.Edge(s, i%2, i/2)
			}
		}
	}
	return b.Build()
}

func TestComparisonsFailCleanly(t *testing.T) {
	a := denseXor(1, 40)
	if _, err := compiler.Equivalent(t.Context(), a, &ir.Automaton{}, compiler.Settings{}); err == nil {
		t.Error("an invalid automaton was compared")
	}
	if _, err := compiler.Equivalent(t.Context(), a, a, compiler.Settings{MaxStates: 10}); err == nil {
		t.Error("the limit was passed")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := compiler.Equivalent(ctx, a, a, compiler.Settings{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
