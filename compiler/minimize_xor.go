package compiler

import (
	"fmt"
	"io"
	"math/bits"

	"github.com/fac-lang/fac/compiler/internal/cover"
	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/compiler/internal/xor"
	"github.com/fac-lang/fac/ir"
)

func xorAlgorithms() []algorithm {
	odd, linear := []ir.Mode{ir.Xor}, []ir.Mode{ir.Xor, ir.XorAny}
	return []algorithm{
		{modes: odd, run: canonicalXor(xor.Minimize)},
		{name: "vuillemin-gama", modes: odd, run: canonicalXor(xor.MinimizeByMirrors), explain: explainXor(xor.ExplainMirrors)},
		{name: "berlekamp-massey", modes: linear, run: shortestRegister, explain: explainXor(xor.ExplainUnary)},
		{name: "reduce", modes: linear, run: reduceLinear, explain: explainXor(xor.ExplainReduce)},
		{name: "sparse", modes: linear, run: sparsify},
	}
}

func canonicalXor(minimize func(*work.Job, *ir.Automaton) (*ir.Automaton, error)) func(*work.Job, *ir.Automaton, MinimizeOptions) (Result, error) {
	return func(j *work.Job, a *ir.Automaton, _ MinimizeOptions) (Result, error) {
		m, err := minimize(j, a)
		if err != nil {
			return Result{}, err
		}
		return Result{Automaton: m, LowerBound: m.States()}, nil
	}
}

func explainXor(explain func(*work.Job, io.Writer, *ir.Automaton) error) func(*work.Job, io.Writer, *ir.Automaton, ExplainOptions) error {
	return func(j *work.Job, w io.Writer, a *ir.Automaton, _ ExplainOptions) error { return explain(j, w, a) }
}

func shortestRegister(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error) {
	m, polynomial, err := xor.Unary(j, a, o.To)
	if err != nil {
		return Result{}, err
	}
	return linearResult(j, m, m.States(), "polynomial: "+polynomial.String())
}

func reduceLinear(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error) {
	a, err := xor.ConvertTo(j, a, o.To)
	if err != nil {
		return Result{}, err
	}
	if a, err = xor.Reduce(j, a); err != nil {
		return Result{}, err
	}
	return linearResult(j, a, a.States())
}

func sparsify(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error) {
	s, reduced, err := xor.Sparsify(j, a, o.To, o.Budget)
	if err != nil {
		return Result{}, err
	}
	return linearResult(j, s, reduced, fmt.Sprintf("transitions: %d, from %d", len(s.Edges), len(a.Edges)))
}

// linearResult adds a lower bound to an xor or xor-any automaton that has so
// many states once reduced. In the xor mode that is the minimum.
func linearResult(j *work.Job, a *ir.Automaton, reduced int, notes ...string) (Result, error) {
	r := Result{Automaton: a, LowerBound: reduced, Notes: notes}
	if a.Mode == ir.Xor {
		return r, nil
	}
	const fewStates, smallDFA = 32, 1 << 10
	if r.LowerBound = cover.PathBound(a); a.States() > fewStates {
		return r, nil
	}
	// Each state of the minimal DFA needs an active set of its own.
	if d, err := dfa.Minimize(j.Within(smallDFA), a); err == nil {
		r.prove(bits.Len(uint(d.States())))
	} else if !work.TooLarge(err) {
		return Result{}, err
	}
	return r, nil
}
