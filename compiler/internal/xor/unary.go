package xor

import (
	"errors"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/gf2"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// ErrNotUnary says that the Berlekamp-Massey algorithm does not apply.
var ErrNotUnary = errors.New("berlekamp-massey needs an automaton over one symbol, but this one tells characters apart")

// stepsPerCell turns the work on a sequence, which needs little memory, into
// the cells of a limit. The default limit then allows several seconds.
const stepsPerCell = 128

// Unary returns what [Minimize] does for an automaton over one symbol, and the
// least polynomial of the sequence of its answers to ever longer words. If
// watch is not nil, it is called after each term, with whether the recurrence
// changed.
//
// Such an automaton is a linear feedback shift register, as Müller observed,
// and the algorithm of Berlekamp and Massey finds the shortest. That takes at
// most 2n terms for n states, so the time is quadratic if the edges are few.
func Unary(j *work.Job, a *ir.Automaton, watch func(r *gf2.Recurrence, changed bool)) (*ir.Automaton, gf2.Polynomial, error) {
	a, err := prepare(j, a)
	if err == nil && len(a.Symbols) > 1 {
		a, err = mirrors(j, a) // the language may not depend on what the edges tell apart
	}
	if err != nil {
		return nil, nil, err
	}
	if len(a.Symbols) > 1 {
		return nil, nil, ErrNotUnary
	}
	r, err := recurrence(j, a, watch)
	if err != nil {
		return nil, nil, err
	}
	return companion(a, r), r.Polynomial(), nil
}

// recurrence returns the shortest recurrence of an xor automaton with at most
// one symbol. One of degree d that gives n+d terms gives all: its difference
// from the truth is a sequence of degree at most n+d that begins with as many
// zeros.
func recurrence(j *work.Job, a *ir.Automaton, watch func(*gf2.Recurrence, bool)) (*gf2.Recurrence, error) {
	const pollEvery = 1 << 8
	n := a.States()
	r, answers := gf2.NewRecurrence(2*n), newSequence(a)
	for steps := 0; r.Terms() < n+r.Degree(); {
		changed := r.Push(answers.next())
		if watch != nil {
			watch(r, changed)
		}
		steps += answers.cost() + r.Degree()/32
		if err := j.Fits(r.Degree(), steps/stepsPerCell); err != nil {
			return nil, err
		}
		if r.Terms()%pollEvery == 0 {
			if err := j.Poll("finding the recurrence", r.Terms()); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

// companion returns the shift register of a recurrence, which is the canonical
// form: state i stands for the word of length i.
func companion(like *ir.Automaton, r *gf2.Recurrence) *ir.Automaton {
	n := r.Degree()
	if n == 0 {
		return empty(ir.Xor, like.Encoding)
	}
	var rows rowList
	final := bitset.New(n)
	for s := range n {
		if r.Term(s) {
			final.Add(s)
		}
		if s+1 < n {
			rows.addEdge(int32(s), 0, int32(s+1))
		}
	}
	p := r.Polynomial()
	for _, exponent := range p[:len(p)-1] {
		rows.addEdge(int32(n-1), 0, int32(exponent))
	}
	return ops.MergeSymbols(rows.build(like, ir.Xor, n, bitset.Set{1}, final))
}
