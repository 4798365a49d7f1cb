package xor

import (
	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/gf2"
	"github.com/fac-lang/fac/ir"
)

// A sequence is the answers of an xor automaton with at most one symbol to the
// words of length 0, 1, 2 and so on.
type sequence struct {
	a             *ir.Automaton
	m             matrices
	active, final bitset.Set
}

func newSequence(a *ir.Automaton) *sequence {
	return &sequence{a: a, m: matricesOf(a), active: startVector(a), final: finalVector(a)}
}

func (s *sequence) next() bool {
	answer := gf2.Dot(s.active, s.final)
	if images := s.m.step(gf2.Matrix{s.active}); len(images) > 0 && images[0] != nil {
		s.active = images[0]
	} else {
		clear(s.active)
	}
	return answer
}

// cost estimates the word operations of the last term.
func (s *sequence) cost() int { return len(s.active) }
