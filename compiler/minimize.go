package compiler

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// MinimizeOptions says what [Minimize] should look for, and how hard.
type MinimizeOptions struct {
	Settings

	// To is the mode of the result. The default is the automaton's own, or
	// else the first that the algorithm gives.
	To ir.Mode

	// Algorithm is one of [Algorithms]. The default is the best for the mode.
	Algorithm string

	// Starts is the most start states of an MDFA. The default is as many as the
	// automaton has, and at least two.
	Starts int

	// Budget is the counted steps that a search may take. The default is
	// [DefaultBudget], and a negative budget allows no search.
	Budget int64
}

// A Result is the smallest automaton that [Minimize] found.
type Result struct {
	Automaton *ir.Automaton

	// LowerBound is proved: no automaton of the mode has fewer states.
	LowerBound int

	// Notes are more facts for a reader, a line each, such as a polynomial.
	Notes []string
}

// Minimal reports whether the automaton is proved to have the fewest states.
func (r Result) Minimal() bool { return r.Automaton.States() <= r.LowerBound }

// An algorithm is one value of --algo, or with no name the default of its modes.
type algorithm struct {
	name  string
	modes []ir.Mode // that it can give

	// run takes an automaton in any mode, and options with no defaults left.
	run func(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error)

	// explain prints the algorithm's working. It may be nil.
	explain func(j *work.Job, w io.Writer, a *ir.Automaton, o ExplainOptions) error
}

func algorithms() []algorithm {
	return slices.Concat(dfaAlgorithms(), xorAlgorithms(), nfaAlgorithms())
}

// Algorithms returns the names of the algorithms that give automata of a mode.
func Algorithms(to ir.Mode) []string {
	var names []string
	for _, alg := range algorithms() {
		if alg.name != "" && slices.Contains(alg.modes, to) {
			names = append(names, alg.name)
		}
	}
	return names
}

// Minimize returns the smallest automaton that it can find for the language of
// a. The result is the same on every run, and for the dfa and xor modes the
// same for all automata of one language. Only the dfa mode keeps labels; for
// any other, an automaton that has them is an error.
func Minimize(ctx context.Context, a *ir.Automaton, o MinimizeOptions) (Result, error) {
	if err := a.Validate(); err != nil {
		return Result{}, fmt.Errorf("invalid automaton: %w", err)
	}
	r, err := minimize(o.job(ctx), a, o)
	return r, withFlag(err)
}

func minimize(j *work.Job, a *ir.Automaton, o MinimizeOptions) (Result, error) {
	alg, err := o.choose(a)
	if err != nil {
		return Result{}, err
	}
	if o.To != ir.DFA {
		if a.Labels != nil {
			return Result{}, fmt.Errorf("only a dfa can keep the labels of final states, not the %v mode", o.To)
		}
		a = ops.Unlabelled(a)
	}
	return alg.run(j, a, o)
}

// choose fills in the defaults of o, and finds its algorithm.
func (o *MinimizeOptions) choose(a *ir.Automaton) (algorithm, error) {
	if o.Starts < 0 {
		return algorithm{}, fmt.Errorf("an mdfa cannot have %d start states", o.Starts)
	}
	o.Starts = cmp.Or(o.Starts, max(len(a.Start), 2))
	o.Budget = max(cmp.Or(o.Budget, DefaultBudget), 0)
	var named []algorithm
	var names []string
	for _, alg := range algorithms() {
		if alg.name == o.Algorithm {
			named = append(named, alg)
		} else if alg.name != "" && !slices.Contains(names, alg.name) {
			names = append(names, alg.name)
		}
	}
	if named == nil {
		return algorithm{}, fmt.Errorf("unknown algorithm %q; the algorithms are %s", o.Algorithm, strings.Join(names, ", "))
	}
	for _, alg := range named {
		if to := cmp.Or(o.To, a.Mode); slices.Contains(alg.modes, to) {
			o.To = to
			return alg, nil
		}
	}
	if o.To != 0 {
		return algorithm{}, fmt.Errorf("%s gives the %v mode, not %v", cmp.Or(o.Algorithm, "the default"), named[0].modes[0], o.To)
	}
	o.To = named[0].modes[0]
	return named[0], nil
}

// withFlag tells the user how to raise the limit, if err is that it was passed.
func withFlag(err error) error {
	if work.TooLarge(err) {
		return fmt.Errorf("%w; --max-states raises the limit", err)
	}
	return err
}
