package ir_test

import (
	"hash/crc32"
	"hash/crc64"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

// The interpreter is what every other test trusts, so these values were worked
// out from the definitions of the modes.
func TestModes(t *testing.T) {
	const text = "start 0 1; final 1 2; 0 a 1 2; 1 a 0 2; 0 b 1 2; 2 b 0"
	for _, c := range []struct {
		mode     ir.Mode
		afterA   []int32
		accepted []string // of the words of up to two letters
	}{
		{ir.Or, []int32{0, 1, 2}, []string{"", "a", "b", "aa", "ab", "ba"}},
		{ir.Xor, []int32{0, 1}, []string{"", "a", "aa", "ba"}},
		{ir.XorAny, []int32{0, 1}, []string{"", "a", "b", "aa", "ab", "ba"}},
		{ir.And, []int32{2}, []string{"", "a"}},
		{ir.OrAll, []int32{0, 1, 2}, []string{"b"}},
	} {
		a := fatest.Parse(c.mode, text)
		if got := a.Begin().Read("a").Active; !slices.Equal(got, c.afterA) {
			t.Errorf("%v: after a, got %v, want %v", c.mode, got, c.afterA)
		}
		got := slices.DeleteFunc(fatest.Words("abc", 2), func(w string) bool { return !a.Accepts(w) })
		if !slices.Equal(got, c.accepted) {
			t.Errorf("%v accepts %q, want %q", c.mode, got, c.accepted)
		}
	}
}

func TestEmptySet(t *testing.T) {
	for _, mode := range fatest.Modes {
		a := fatest.Parse(mode, "start 0; final 1; 1 a 1")
		if got := a.Accepts("aa"); got != (mode == ir.OrAll) || a.Accepts("ab") {
			t.Errorf("%v: with no active state, accepts is %v, and %v outside the alphabet", mode, got, a.Accepts("ab"))
		}
	}
}

func TestEmptyMovesAndIllFormedInput(t *testing.T) {
	a := fatest.Parse(ir.Or, "start 0; final 3; 0 ε 1; 1 ε 0; 1 \uFFFD 2; 2 ε 3")
	if !a.Accepts("\uFFFD") || a.Accepts("\xff") || a.Accepts("") {
		t.Error("only a real U+FFFD should be accepted")
	}
}

func TestLexerFallsBackAndGoesOn(t *testing.T) {
	a := fatest.Parse(ir.DFA, "start 0; final 1 4; 0 a 1; 1 b 2; 2 b 3; 3 c 4")
	a.Final[4] = 2
	l := ir.Lexer{Kinds: make([]ir.Kind, 4), Modes: []*ir.LexMode{{Machine: ir.Machine{Chars: a}, Rules: []ir.Rule{{Kind: 2}, {Kind: 3}}}}}
	want := []ir.Token{
		{Kind: 3, End: 4}, {Kind: 2, Start: 4, End: 5},
		{Kind: ir.KindError, Start: 5, End: 6}, {Kind: ir.KindError, Start: 6, End: 8}, {Kind: ir.KindError, Start: 8, End: 9},
	}
	if got := slices.Collect(l.Tokens("abbcabé\xff")); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHashers(t *testing.T) {
	const message = "The quick brown fox"
	for want, c := range map[uint64]ir.CRC{
		uint64(crc32.ChecksumIEEE([]byte(message))):                 {Width: 32, Poly: 0x04c11db7, Init: 1<<32 - 1, XorOut: 1<<32 - 1, RefIn: true, RefOut: true},
		crc64.Checksum([]byte(message), crc64.MakeTable(crc64.ISO)): {Width: 64, Poly: 0x1b, Init: 1<<64 - 1, XorOut: 1<<64 - 1, RefIn: true, RefOut: true},
	} {
		h := ir.Hasher{Kind: ir.HashCRC, Machine: ir.Machine{Chars: c.Automaton()}, CRC: c}
		if got, _ := h.Hash(message); got != want {
			t.Errorf("%+v: got %x, want %x", c, got, want)
		}
	}

	perfect := ir.Hasher{Kind: ir.HashPerfect, Machine: ir.Machine{Chars: fatest.Parse(ir.DFA, "start 0; final 1 2; 0 ac 1; 0 b 2; 1 xy 2")}}
	for want, word := range strings.Fields("a ax ay b c cx cy") {
		if got, ok := perfect.Hash(word); !ok || got != uint64(want) {
			t.Errorf("%s has rank %d, %v; want %d", word, got, ok, want)
		}
	}

	pair := ir.Hasher{Kind: ir.HashState, Machine: ir.Machine{Chars: fatest.Parse(ir.MDFA, "start 1 0; 0 a 1; 1 b 0")}}
	for word, want := range map[string]uint64{"": 1 + 0*3, "a": 2 + 1*3, "b": 0 + 2*3, "c": 2 + 2*3} {
		if got, _ := pair.Hash(word); got != want {
			t.Errorf("the state after %q is %d, want %d", word, got, want)
		}
	}
}

func TestTableFollowsAutomaton(t *testing.T) {
	for rng := range fatest.Seeds(50) {
		a := fatest.Random(rng, ir.DFA, 1+rng.IntN(6), 2)
		a.Encoding = ir.Bytes
		table := ir.NewTable(a)
		for _, w := range fatest.Words("abc", 4) {
			s := table.Start[0]
			for _, b := range []byte(w) {
				s = table.Step(s, b)
			}
			if table.Final[s] != a.Begin().Read(w).Class() {
				t.Fatalf("the table differs on %q from %s", w, fatest.Dump(a))
			}
		}
	}
}
