package equiv

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// stepsPerState is the work that each allowed state adds to a search's
// allowance. A few large sets can take longer than many small ones, and the
// default limit should be met within seconds either way.
const stepsPerState = 1 << 9

// minSteps is the allowance of even the smallest job.
const minSteps = 1 << 20

// pollSteps is a few milliseconds of work.
const pollSteps = 1 << 20

// A tally counts the work and memory of one search.
type tally struct {
	j                    *work.Job
	steps, cells, polled int
}

// check reports whether a search that has so many states may go on.
func (m *tally) check(states int) error {
	if err := m.j.Fits(states, m.cells); err != nil {
		return err
	}
	if m.steps < m.polled+pollSteps {
		return nil
	}
	m.polled = m.steps
	if m.steps > minSteps && m.steps/stepsPerState > m.j.MaxStates() {
		return &work.LimitError{MaxStates: m.j.MaxStates()}
	}
	return m.j.Poll("comparing", states)
}

// A link says how a search reached a pair: from which earlier one, on which
// symbol. The first pair comes from -1.
type link struct{ from, symbol int32 }

// wordTo returns the word that ends with the last link.
func wordTo(a *ir.Automaton, links []link, last link) string {
	var symbols []int32
	for ; last.from >= 0; last = links[last.from] {
		symbols = append(symbols, last.symbol)
	}
	slices.Reverse(symbols)
	return spell(a, symbols)
}

// spell chooses a character of each symbol, one that is easy to read if it can.
func spell(a *ir.Automaton, symbols []int32) string {
	var word []byte
	for _, symbol := range symbols {
		word = a.Encoding.Append(word, ops.Example(a.Symbols[symbol]))
	}
	return string(word)
}

// A stepper finds the sets that follow a set of active states.
type stepper struct {
	a       *ir.Automaton
	targets [][]int32 // by symbol; valid until the next step
	symbols []int32   // those with targets, ascending
	votes   []int32   // by state; zero between steps
}

func newStepper(a *ir.Automaton) *stepper {
	return &stepper{a: a, targets: make([][]int32, len(a.Symbols)), votes: make([]int32, a.States())}
}

// step fills in the targets of a set, each ascending, and returns the work.
func (s *stepper) step(set []int32) (steps int) {
	for _, symbol := range s.symbols {
		s.targets[symbol] = s.targets[symbol][:0]
	}
	s.symbols = s.symbols[:0]
	for _, state := range set {
		edges := s.a.From(state)
		for _, e := range edges {
			if len(s.targets[e.Symbol]) == 0 {
				s.symbols = append(s.symbols, e.Symbol)
			}
			s.targets[e.Symbol] = append(s.targets[e.Symbol], e.To)
		}
		steps += 1 + 2*len(edges)
	}
	slices.Sort(s.symbols)
	for _, symbol := range s.symbols {
		s.targets[symbol] = s.combine(s.targets[symbol], int32(len(set)))
		steps += 4 * len(s.targets[symbol])
	}
	return steps
}

// combine turns the targets of so many active states into a set, in place.
func (s *stepper) combine(targets []int32, active int32) []int32 {
	for _, t := range targets {
		s.votes[t]++
	}
	set, mode := targets[:0], s.a.Mode
	for _, t := range targets {
		votes := s.votes[t]
		s.votes[t] = 0
		if votes > 0 && !(mode.Linear() && votes%2 == 0 || mode == ir.And && votes < active) {
			set = append(set, t)
		}
	}
	slices.Sort(set)
	return set
}

// classOf returns the class with which a set of states accepts, or 0. The
// automaton is not in the or-all mode.
func classOf(a *ir.Automaton, set []int32) int32 {
	lowest, odd := int32(0), int32(0)
	for _, s := range set {
		if class := a.Final[s]; class != 0 {
			if odd ^= 1; lowest == 0 || class < lowest {
				lowest = class
			}
		}
	}
	if a.Mode == ir.Xor {
		return odd
	}
	return lowest
}
