package engine

import (
	"fmt"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// A parallelEngine keeps the active set as bits, state i as bit i%64 of word
// i/64. In every mode the next set combines what each active state gives alone,
// so the edges may be split into parts in any way, and each part done by the
// means that suits it: a shift for edges that all span the same distance
// (Baeza-Yates and Gonnet), a test or a parity for edges that all have the same
// target, or a table (Wu and Manber).
type parallelEngine interface {
	Stepper

	// cost estimates the instructions of a step.
	cost() int
}

func parallel(a *ir.Automaton) parallelEngine {
	s := &sets{alphabet: newAlphabet(a), a: a, words: max(1, (a.States()+63)/64)}
	if e, ok := newUnrolled(s); ok {
		return e
	}
	return newLooped(s)
}

// sets is what the bit-parallel engines share.
type sets struct {
	*alphabet
	a     *ir.Automaton
	words int
}

func (s *sets) describe(how string) string {
	return fmt.Sprintf("bit-parallel %v automaton of %s in %s, %s", s.a.Mode, count(s.a.States(), "state"), count(s.words, "word"), how)
}

// operator returns how the mode combines targets.
func (s *sets) operator() string {
	switch {
	case s.a.Mode.Linear():
		return "^"
	case s.a.Mode == ir.And:
		return "&"
	}
	return "|"
}

// setOf returns the words of a set of states.
func (s *sets) setOf(states []int32) []uint64 {
	set := make([]uint64, s.words)
	for _, state := range states {
		set[state/64] |= bit(state)
	}
	return set
}

// deciding returns the states that acceptance looks for: the final ones, or in
// the or-all mode the others.
func (s *sets) deciding() []uint64 {
	var states []int32
	for state, class := range s.a.Final {
		if (class != 0) != (s.a.Mode == ir.OrAll) {
			states = append(states, int32(state))
		}
	}
	return s.setOf(states)
}

// folder returns the operator that joins words without changing the verdict.
func (s *sets) folder() string {
	if s.a.Mode == ir.Xor {
		return "^"
	}
	return "|"
}

// masked returns the active deciding states folded into one word, given the
// expression for each word of the active set. It is empty if no state decides.
func (s *sets) masked(word func(k int) string) string {
	var parts []string
	for k, mask := range s.deciding() {
		if mask != 0 {
			parts = append(parts, fmt.Sprintf("%s&%#x", word(k), mask))
		}
	}
	return strings.Join(parts, s.folder())
}

// verdict returns the test of acceptance on such a word.
func (s *sets) verdict(w *Writer, folded string) string {
	if folded == "" {
		return fmt.Sprint(s.a.Mode == ir.OrAll)
	}
	switch s.a.Mode {
	case ir.Xor:
		w.Import("math/bits")
		return "bits.OnesCount64(" + folded + ")%2 != 0"
	case ir.OrAll:
		return folded + " == 0"
	}
	return folded + " != 0"
}

// class returns statements that return the lowest class in an array of words.
func (s *sets) class(w *Writer, typ, set string) string {
	w.Import("math/bits")
	class := w.Ints("class", "gives the class of each state.", s.a.Final, 16)
	return fmt.Sprintf(`lowest := 0
		for k, word := range %s {
			for ; word != 0; word &= word - 1 {
				%s
			}
		}
		return %s(lowest)
		`, set, keepLowest(class("64*k+bits.TrailingZeros64(word)")), typ)
}

// loop returns the loop of an engine. An empty set accepts in the or-all mode,
// where only a character outside the alphabet can end the run.
func (s *sets) loop(e Stepper, w *Writer, fail string) string {
	if s.a.Mode == ir.OrAll {
		outside := exit(fmt.Sprint("c == ", s.outside), fail+" // outside the alphabet")
		return "for i := 0; i < len(s); i++ {\n" + e.Read(w) + outside + exit(e.Dead(), "continue") + e.Step(w) + "}\n"
	}
	loop := stepLoop(e, w, fail)
	if s.a.Mode == ir.And { // whose step needs an active state
		loop = exit(e.Dead(), fail) + loop
	}
	return loop
}

func bit(state int32) uint64 { return 1 << (state % 64) }

func hex(word uint64) string { return fmt.Sprintf("%#x", word) }
