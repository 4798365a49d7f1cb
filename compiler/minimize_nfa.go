package compiler

import (
	"cmp"
	"io"

	"github.com/fac-lang/fac/compiler/internal/cover"
	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/mdfa"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/nfa"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/universal"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

func nfaAlgorithms() []algorithm {
	union := []ir.Mode{ir.Or, ir.OrAll}
	return []algorithm{
		{modes: union, run: unionMethod(effort.smallestOr).run},
		{modes: []ir.Mode{ir.And}, run: withEffort(effort.smallestAnd)},
		{modes: []ir.Mode{ir.XorAny}, run: withEffort(effort.smallestXorAny)},
		{name: "equivalence", modes: union, run: byReduction(nfa.ByEquivalence).run},
		{name: "preorder", modes: union, run: byReduction(nfa.ByPreorder).run},
		{name: "lookahead", modes: union, run: unionMethod(effort.byLookahead).run},
		{name: "universal", modes: union, run: byGrids((*universal.Matrix).Useful).run, explain: explainGrids(nil)},
		{name: "lille", modes: union, run: unionMethod(effort.lille).run, explain: explainGrids((*universal.Matrix).Lille)},
		{name: "brno", modes: union, run: unionMethod(effort.brno).run, explain: explainGrids((*universal.Matrix).Brno)},
		{name: "kameda-weiner", modes: union, run: unionMethod(effort.smallestOr).run, explain: explainGrids(fewestGrids)},
	}
}

// minPreparation is the steps that reductions and bounds get however small the
// budget: about a fiftieth of a second.
const minPreparation = DefaultBudget / 100

// An effort is the steps of one minimization. Only the search draws on the
// user's budget. What comes before it gets half as many steps again, so that
// neither can starve the other.
type effort struct {
	job             *work.Job
	prepare, search meter.Meter
}

// withEffort makes an algorithm of a method that returns the best it has when
// its steps run out.
func withEffort(method func(effort, *ir.Automaton) (Result, error)) func(*work.Job, *ir.Automaton, MinimizeOptions) (Result, error) {
	return func(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error) {
		e := effort{
			job:     j,
			prepare: meter.New(j, max(o.Budget/2, minPreparation), "reducing"),
			search:  meter.New(j, o.Budget, "searching"),
		}
		r, err := method(e, a)
		if err = cmp.Or(j.Poll("finishing", 0), err); err != nil {
			return Result{}, err
		}
		return r, nil
	}
}

// cheapDFA returns the minimal DFA of a, or nil if that would take more than a
// share of the steps of preparation, or the job is cancelled.
func (e effort) cheapDFA(a *ir.Automaton) *ir.Automaton {
	// A set of states costs at most a look at every edge. And while sets are so
	// small that the job has room for them, it costs a few dozen states' edges.
	const stepsPerState, stepsPerSymbol, stepsPerEdge, roomForAny = 300, 40, 3, 1 << 22
	steps, edges := e.prepare.Left()/4, int64(len(a.Edges))
	if degree := 1 + edges/int64(a.States()+1); steps >= roomForAny*degree {
		edges = min(edges, work.CellsPerState*degree)
	}
	each := stepsPerState + stepsPerSymbol*int64(len(a.Symbols)) + stepsPerEdge*edges
	states := int(min(steps/each, int64(e.job.MaxStates())))
	if len(a.Start) <= 1 && ops.Deterministic(a) {
		states, each = max(states, a.States()+1), 0
	}
	d, err := dfa.Minimize(e.job.Within(states), a)
	if err != nil {
		e.prepare.Afford(min(steps, int64(states)*each))
		return nil
	}
	e.prepare.Afford(min(steps, int64(d.States())*each))
	return d
}

// maxBranches is the most DFAs that a language is split into.
const maxBranches = 6

// split returns an MDFA with fewer states than a DFA, or nil if it finds
// none. It sees a union of cycles, which the exact searches are slow to.
func (e effort) split(d *ir.Automaton) *ir.Automaton {
	steps := e.prepare.Left() / 8
	budget := work.NewBudget(steps)
	r, err := mdfa.Minimize(e.job, d, maxBranches, budget)
	if e.prepare.Afford(steps - budget.Left()); err != nil || r.Automaton.States() >= d.States() {
		return nil
	}
	return r.Automaton
}

// offer makes a the result if it has fewer states. It may be nil.
func (r *Result) offer(a *ir.Automaton) {
	if a != nil && (r.Automaton == nil || a.States() < r.Automaton.States()) {
		r.Automaton = a
	}
}

// prove raises the lower bound of r, and reports whether r is then minimal.
func (r *Result) prove(bound int) bool {
	r.LowerBound = max(r.LowerBound, bound)
	return r.Minimal()
}

// byReduction returns the method that runs a polynomial reduction to its end.
func byReduction(reduce func(meter.Meter, *ir.Automaton) *ir.Automaton) unionMethod {
	return func(e effort, a *ir.Automaton) (Result, error) {
		m := meter.Unlimited(e.job, "reducing")
		a = reduce(m, a)
		return Result{Automaton: a, LowerBound: cover.SampleBound(e.prepare, a)}, m.Err()
	}
}

func (e effort) byLookahead(a *ir.Automaton) (Result, error) {
	a = nfa.BySaturation(e.search, nfa.ByLookahead(e.prepare, a))
	return Result{Automaton: a, LowerBound: cover.SampleBound(e.prepare, a)}, nil
}

// A gridChoice picks states of the universal automaton.
type gridChoice = func(*universal.Matrix, meter.Meter) []universal.Grid

func fewestGrids(x *universal.Matrix, m meter.Meter) []universal.Grid {
	return cover.Fewest(m.Spare(DefaultBudget), x)
}

// byGrids returns the method that gives a part of the universal automaton.
func byGrids(choose gridChoice) unionMethod {
	return func(e effort, a *ir.Automaton) (Result, error) {
		d, err := dfa.Minimize(e.job, a)
		if err != nil {
			return Result{}, err
		}
		if d.States() == 0 {
			return Result{Automaton: ops.As(d, ir.Or)}, nil
		}
		m := meter.Unlimited(e.job, "building the universal automaton")
		x := universal.NewMatrix(m, d)
		if x == nil {
			return Result{}, m.Refusal()
		}
		if a = x.Automaton(m, choose(x, m)); a == nil {
			return Result{}, m.Refusal()
		}
		return Result{Automaton: a, LowerBound: max(cover.DFABound(d), cover.Fooling(e.prepare, x.Table))}, nil
	}
}

// lille needs no matrix, whose columns can be exponentially many, unless the DFA
// has too many states to compare them in pairs.
func (e effort) lille(a *ir.Automaton) (Result, error) {
	d, err := dfa.Minimize(e.job, a)
	if err != nil {
		return Result{}, err
	}
	if a = nfa.Residual(meter.Unlimited(e.job, "comparing residuals"), d); a == nil {
		return byGrids((*universal.Matrix).Lille)(e, d)
	}
	return Result{Automaton: a, LowerBound: max(cover.DFABound(d), cover.SampleBound(e.prepare, a))}, nil
}

func (e effort) brno(a *ir.Automaton) (Result, error) {
	r, err := e.lille(ops.Reverse(a))
	if err == nil {
		r.Automaton = ops.Reverse(r.Automaton)
	}
	return r, err
}

// explainGrids prints the universal automaton, and tests the states that the
// user chose, or else those of choose, which may be nil.
func explainGrids(choose gridChoice) func(*work.Job, io.Writer, *ir.Automaton, ExplainOptions) error {
	return func(j *work.Job, w io.Writer, a *ir.Automaton, o ExplainOptions) error {
		d, err := dfa.Minimize(j, ops.Unlabelled(a))
		if err != nil {
			return err
		}
		return universal.Explain(j, w, nfa.Complete(d, a.Alphabet()), o.States, choose)
	}
}
