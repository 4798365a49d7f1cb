package equiv

import (
	"encoding/binary"
	"slices"

	"github.com/fac-lang/fac/ir"
)

// dead is the state of a side that has no active state.
const dead int32 = -1

// A side is an automaton seen as a DFA. If it is not one, its states are sets
// of the automaton's, made when they are first reached.
type side struct {
	a     *ir.Automaton
	start int32

	// answers has what each class means, 0 included, in terms that both sides
	// share. The answer 0 rejects.
	answers []int32

	// These are nil for a DFA.
	stepper *stepper
	numbers map[string]int32
	sets    []subset
	key     []byte
	members []int32
	tally   *tally
}

type subset struct {
	key   string // its members, as the varints of their gaps
	class int32
	edges []ir.Edge // nil until stepped
}

// newSides returns the sides of a question, with the same symbols.
func newSides(q question, m *tally) (x, y *side) {
	automata := [2]*ir.Automaton{q.a, q.b}
	answers := [2][]int32{{0, 1}, {0, 1}}
	numbers := map[string]int32{}
	for i, a := range automata {
		if a.Mode == ir.OrAll {
			automata[i], answers[i] = rejected(a, q.alphabet()), []int32{1, 0}
		}
		if !q.labelled() {
			continue
		}
		answers[i] = []int32{0}
		for _, label := range a.Labels {
			if numbers[label] == 0 {
				numbers[label] = int32(len(numbers)) + 1
			}
			answers[i] = append(answers[i], numbers[label])
		}
	}
	a, b := align(automata[0], automata[1])
	return newSide(a, answers[0], m), newSide(b, answers[1], m)
}

func newSide(a *ir.Automaton, answers []int32, m *tally) *side {
	s := &side{a: a, start: dead, answers: answers}
	if !isDFA(a) {
		s.stepper, s.numbers, s.tally = newStepper(a), map[string]int32{}, m
		s.start = s.number(slices.Sorted(slices.Values(a.Start)))
	} else if len(a.Start) > 0 {
		s.start = a.Start[0]
	}
	return s
}

func (s *side) answer(state int32) int32 {
	switch {
	case state == dead:
		return s.answers[0]
	case s.stepper == nil:
		return s.answers[s.a.Final[state]]
	}
	return s.answers[s.sets[state].class]
}

// from returns the edges of a state, by symbol.
func (s *side) from(state int32) []ir.Edge {
	switch {
	case state == dead:
		return nil
	case s.stepper == nil:
		return s.a.From(state)
	case s.sets[state].edges != nil:
		return s.sets[state].edges
	}
	s.members, s.key = s.members[:0], append(s.key[:0], s.sets[state].key...)
	for key, member := s.key, int32(0); len(key) > 0; {
		gap, size := binary.Uvarint(key)
		key, member = key[size:], member+int32(gap)
		s.members = append(s.members, member)
	}
	s.tally.steps += s.stepper.step(s.members)
	edges := make([]ir.Edge, 0, len(s.stepper.symbols))
	for _, symbol := range s.stepper.symbols {
		edges = append(edges, ir.Edge{Symbol: symbol, To: s.number(s.stepper.targets[symbol])})
	}
	s.sets[state].edges = edges
	s.tally.cells += 2 * len(edges)
	return edges
}

// number returns the state of an ascending set.
func (s *side) number(set []int32) int32 {
	const cellsPerSet, lookUpSteps = 32, 64 // its entry in the list and in the map
	if len(set) == 0 {
		return dead
	}
	s.key = s.key[:0]
	last := int32(0)
	for _, member := range set {
		s.key, last = binary.AppendUvarint(s.key, uint64(member-last)), member
	}
	s.tally.steps += lookUpSteps
	state, ok := s.numbers[string(s.key)]
	if !ok {
		key := string(s.key)
		state = int32(len(s.sets))
		s.numbers[key], s.sets = state, append(s.sets, subset{key: key, class: classOf(s.a, set)})
		s.tally.cells += cellsPerSet + len(key)/4
	}
	return state
}
