package nfa

import (
	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/ir"
)

// maxRelated is the most states that a relation may have. It takes 32 MiB
// then, and a pass holds a few.
const maxRelated = 1 << 14

// A relation holds for each state the states above it. In a preorder of this
// package, they accept every word that it does.
type relation []bitset.Set

// A preorder finds a reflexive and transitive relation on the states of an
// automaton, or nil if it has not the steps.
type preorder func(m meter.Meter, a *ir.Automaton) relation

// byFinality returns the relation that all preorders lie within: above a final
// state are only final states. It is nil if a is too large.
func byFinality(m meter.Meter, a *ir.Automaton) relation {
	n := a.States()
	if n > maxRelated || !m.Afford(int64(4*n*bitset.Words(n))) {
		return nil
	}
	all, finals := bitset.New(n), finalSet(a)
	for s := range n {
		all.Add(s)
	}
	r := bitset.Rows(n, n)
	for s := range n {
		if copy(r[s], all); finals.Has(s) {
			copy(r[s], finals)
		}
	}
	return r
}

func finalSet(a *ir.Automaton) bitset.Set {
	finals := bitset.New(a.States())
	for s, class := range a.Final {
		if class != 0 {
			finals.Add(s)
		}
	}
	return finals
}

// inverse returns for each state the states below it.
func (r relation) inverse(m meter.Meter) relation {
	below := bitset.Rows(len(r), len(r))
	for s, above := range r {
		for t := range above.All() {
			below[t].Add(s)
		}
		m.Spend(2*len(above) + 3*above.Count())
	}
	return below
}

// strict returns r without the pairs that hold both ways.
func (r relation) strict(m meter.Meter) relation {
	strict := r.inverse(m)
	for s, above := range r {
		strict[s].And(above)
		strict[s].Xor(above)
	}
	return strict
}

// blocks names for each state the first that is both above and below it.
func (r relation) blocks() []int32 {
	blockOf := make([]int32, len(r))
	for s, above := range r {
		for t := range above.All() {
			if r[t].Has(s) {
				blockOf[s] = int32(t)
				break
			}
		}
	}
	return blockOf
}

// closed makes r transitive, and returns it, or nil if the steps run out.
func (r relation) closed(m meter.Meter) relation {
	for via := range r {
		steps := 2 * len(r)
		for _, above := range r {
			if above.Has(via) {
				above.Or(r[via])
				steps += len(above)
			}
		}
		if !m.Spend(steps) {
			return nil
		}
	}
	return r
}
