package matchers

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

var scale = flag.Int("scale", 1, "try so many times more random cases")

var atoms = []string{
	"a", "a", "b", "b", "c", "ab", "abc", "é", "世", "😀", `\x00`, `\x{fffd}`, "@", "-",
	"[ab]", "[a-c]", "[^a]", `[^\x00é]`, ".", "(?s:.)", `\d`, `\w`, `\p{Greek}`, `[é-世]`, "(?i:k)", "(?i:σ)",
}

// randomPattern returns a regular expression in RE2's syntax.
func randomPattern(rng *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(rng, atoms)
	}
	x, y := randomPattern(rng, depth-1), randomPattern(rng, rng.IntN(depth))
	switch rng.IntN(6) {
	case 0:
		return "(?:" + x + "|" + y + ")"
	case 1, 2:
		return "(?:" + x + ")" + pick(rng, []string{"*", "+", "+", "?", "{2}", "{1,3}", "{2,}"})
	case 3:
		return y + x
	}
	return x + y
}

func TestRandomExpressions(t *testing.T) {
	s := &suite{t: t}
	for rng := range fatest.Seeds(30 * *scale) {
		pattern := pick(rng, []string{"", "", "", "", "", "^"}) + randomPattern(rng, 2+rng.IntN(3)) + pick(rng, []string{"", "", "", "", "$"})
		c := s.source("regex R with find = /" + pattern + "/")
		c.compare(pattern, wellFormed(inputs(rng, c.lowered, 500, 40))...)
		c.interpret(inputs(rng, c.lowered, 20, 10)...)
	}
	s.run()
}

// widen gives the letters of a random automaton classes of every width.
func widen(a *ir.Automaton) {
	classes := []ir.Set{{{Lo: 0, Hi: 'a'}}, {{Lo: 'b', Hi: 'é'}, {Lo: 0xfffd, Hi: 0xfffd}}, {{Lo: '世', Hi: 0xd7ff}, {Lo: 0x1f600, Hi: 0x10ffff}}}
	a.Symbols = classes[:len(a.Symbols)]
}

// TestRandomAutomata runs every mode as the passes leave it, and as it is written.
func TestRandomAutomata(t *testing.T) {
	s := &suite{t: t}
	for _, mode := range fatest.Modes {
		for rng := range fatest.Seeds(2 * *scale) {
			a := fatest.Random(rng, mode, 1+rng.IntN(8), 1+rng.IntN(3))
			if rng.IntN(2) == 0 {
				widen(a)
			}
			machine, about := ir.Machine{Chars: a}, fatest.Dump(a)
			c := s.decl(about, &ir.Decl{With: ir.WithFind, Matcher: &ir.Matcher{Machine: machine}}, compiler.Options{})
			words := inputs(rng, c.lowered, 100, 12)
			c.interpret(words...)

			// Without a byte level, the engines get the automaton itself.
			with := ir.WithFind
			if mode == ir.And || mode == ir.OrAll {
				with = 0
			}
			c = s.decl(about, &ir.Decl{With: with, Matcher: &ir.Matcher{Machine: machine}}, compiler.Options{NoMinimize: true})
			if c.lowered.Matcher.Bytes = nil; with != 0 {
				c.lowered.Matcher.Search.Bytes = nil
			}
			c.interpret(words...)

			s.decl(about, &ir.Decl{Hasher: &ir.Hasher{Kind: ir.HashState, Machine: machine}}, compiler.Options{}).interpret(words...)
		}
	}
	s.run()
}

// banded returns an automaton over a and b that a subset construction cannot
// finish. Most edges go to the next state, and so many others go anywhere.
func banded(rng *rand.Rand, mode ir.Mode, states, others int32) *ir.Automaton {
	b := ir.NewBuilder(mode, ir.UTF8, ir.Char('a'), ir.Set{{Lo: 'b', Hi: 'b'}, {Lo: 'é', Hi: 'é'}})
	b.Add(int(states))
	b.Start(0)
	b.Edge(0, 0, 0)
	b.Edge(0, 1, 0)
	b.Edge(0, 0, 1)
	for s := range states {
		if (s%7 == 6 && s > states/2 || s == states-1) != (mode == ir.OrAll) {
			b.Final(s, 1)
		}
		if s > 0 {
			b.Edge(s, 0, min(s+1, states-1))
			b.Edge(s, 1, (s+1)%states)
		}
	}
	for range others {
		b.Edge(1+rng.Int32N(states-1), rng.Int32N(2), rng.Int32N(states))
	}
	return b.Build()
}

func TestWideAutomata(t *testing.T) {
	s := &suite{t: t}
	rng := rand.New(rand.NewPCG(1, 2))
	add := func(a *ir.Automaton, with ir.With, engine string) {
		about := fmt.Sprintf("%d states of %s", a.States(), fatest.Dump(a))
		c := s.decl(about, &ir.Decl{With: with, Matcher: &ir.Matcher{Machine: ir.Machine{Chars: a}}}, compiler.Options{NoMinimize: true})
		c.lowered.Matcher.Bytes = nil
		s.uses(c, engine)
		longest := 2 * a.States()
		if with != 0 {
			longest = 70 // the interpreter's search is slow
		}
		for range 16 {
			c.interpret(randomText(rng, rng.IntN(longest), "a", "b", "b", "b", "b", "é") + pick(rng, []string{"", "", "", "\xc3", "?a"}))
		}
	}
	for _, mode := range []ir.Mode{ir.Or, ir.Xor, ir.XorAny, ir.OrAll} {
		add(banded(rng, mode, 64, 3), 0, "in 1 word, .* a step")
		add(banded(rng, mode, 130, 10), 0, "in 3 words, .* a step")
		add(banded(rng, mode, 600, 5), 0, "in 10 words, .* listed")
	}
	for _, mode := range []ir.Mode{ir.Or, ir.Xor, ir.XorAny} {
		add(banded(rng, mode, 70, 20), ir.WithFind, "in 2 words, .* a step")
		add(banded(rng, mode, 520, 500), ir.WithFind, "in 9 words, .* listed")
	}
	for _, mode := range []ir.Mode{ir.Or, ir.Xor} {
		b := ir.NewBuilder(mode, ir.UTF8, ir.Char('a'), ir.Char('b'), ir.Char('é'))
		b.Start(b.Add(128))
		b.Final(100, 1)
		for s := range int32(127) { // every state leads to state 70, besides the next
			b.Edge(s, 0, s+1)
			b.Edge(s, 1, s+1)
			b.Edge(s, s%3, 70)
		}
		add(b.Build(), 0, "in 2 words, [1-9] masks and [01] lookups? a step")
	}
	add(orbit(rng, 70), 0, "and automaton .* a step")
	add(orbit(rng, 600), 0, "and automaton .* listed")
	s.run()
}

// orbit returns an and automaton whose active set stays small and alive: it is
// in blocks of states, each of which leads to most of the same block.
func orbit(rng *rand.Rand, states int32) *ir.Automaton {
	const block = 10
	b := ir.NewBuilder(ir.And, ir.UTF8, ir.Char('a'), ir.Set{{Lo: 'b', Hi: 'b'}, {Lo: 'é', Hi: 'é'}})
	b.Add(int(states))
	b.Start(0)
	b.Start(1)
	for first := int32(0); first < states; first += block {
		b.Final(first+1+rng.Int32N(block-1), 1)
		for symbol := range int32(2) {
			target := block * rng.Int32N(states/block)
			for i := range int32(block * block) {
				if i%block == 0 || rng.IntN(6) != 0 {
					b.Edge(first+i/block, symbol, target+i%block)
				}
			}
		}
	}
	return b.Build()
}
