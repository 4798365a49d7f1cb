package mdfa

import (
	"math"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

const (
	// stepsPerCell is the price of building and minimizing a state or an edge.
	stepsPerCell = 100

	// maxSketchCells keeps a sketch and its log within some tens of megabytes.
	// A larger one would spend any usual budget on a few folds.
	maxSketchCells = 1 << 22
)

// searching is the stage that progress reports name.
const searching = "searching for a split"

// join returns the MDFA of some parts, which share the states that they can. It
// works even on an empty budget, so that the last find is not lost.
func (s *search) join(parts ...*ir.Automaton) *ir.Automaton {
	if len(parts) == 0 || s.err != nil {
		return nil
	}
	sum := ops.Sum(ir.MDFA, parts...)
	s.Spend(price(sum))
	m, err := dfa.Shrink(s.Job(), sum)
	s.check(err)
	return m
}

// union returns the minimal DFA of the union of automata, or nil if the budget
// or the job does not allow it.
func (s *search) union(automata ...*ir.Automaton) *ir.Automaton {
	if !s.Spend(1) {
		return nil
	}
	a := automata[0]
	if len(automata) > 1 {
		a = ops.Sum(ir.Or, automata...)
	}
	affordable := int(min(s.Left()/int64(4*stepsPerCell*(1+len(a.Symbols))), math.MaxInt32))
	d, err := dfa.Determinize(s.Job().Within(affordable), a)
	if work.TooLarge(err) {
		s.Spend(int(min(s.Left()/4, math.MaxInt32)))
		return nil
	}
	if err == nil {
		s.Spend(price(a) + price(d))
		d, err = dfa.Minimize(s.Job(), d)
	}
	s.check(err)
	return d
}

func price(a *ir.Automaton) int {
	const overhead = 100 // cells' worth of allocation, however small a is
	return int(min(stepsPerCell*int64(overhead+a.States()+len(a.Edges)), math.MaxInt32/2))
}

// sketch returns the sketch of d, or nil if there is no d or it is too large.
func (s *search) sketch(d *ir.Automaton) *sketch {
	if d == nil || d.States() == 0 || d.States() > maxSketchCells/(targets+len(d.Symbols)) {
		return nil
	}
	return newSketch(d)
}

// charge pays for the work done on a sketch, and reports whether the search may go on.
func (s *search) charge(k *sketch) bool {
	steps := k.steps
	k.steps = 0
	return s.Spend(steps)
}

// check ends the search if there is an error, which is that it was cancelled.
func (s *search) check(err error) {
	if err != nil {
		s.err = err
		s.Stop()
	}
}
