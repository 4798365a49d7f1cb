package nfa

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/ir"
)

// densities are edges for each state and symbol. Tabakov and Vardi found the
// largest DFAs near 1.25; well above 2, nearly every automaton accepts all words.
var densities = []float64{1.25, 1.5, 1.75, 2}

// random returns an NFA over two symbols in the model of Tabakov and Vardi: one
// start, and so many edges on each symbol and final states, placed uniformly.
func random(rng *rand.Rand, states int, density float64, finals int) *ir.Automaton {
	b := ir.NewBuilder(ir.Or, ir.UTF8, ir.Char('a'), ir.Char('b'))
	b.Start(b.Add(states))
	for _, s := range rng.Perm(states)[:finals] {
		b.Final(int32(s), 1)
	}
	for symbol := range int32(2) {
		for _, pair := range rng.Perm(states * states)[:int(density*float64(states))] {
			b.Edge(int32(pair/states), symbol, int32(pair%states))
		}
	}
	return b.Build()
}

// trim reports whether every state is on a path from the start to a final state.
func trim(a *ir.Automaton) bool {
	reached, useful := map[int32]bool{0: true}, map[int32]bool{}
	for range a.States() {
		for s := range int32(a.States()) {
			useful[s] = useful[s] || a.Final[s] != 0
			for _, e := range a.From(s) {
				reached[e.To], useful[s] = reached[e.To] || reached[s], useful[s] || useful[e.To]
			}
		}
	}
	for s := range int32(a.States()) {
		if !reached[s] || !useful[s] {
			return false
		}
	}
	return true
}

// population returns seeded NFAs with no useless state, at every density, with
// from one final state to half of them.
func population(states, n int) []*ir.Automaton {
	rng := rand.New(rand.NewPCG(uint64(states), 0))
	var all []*ir.Automaton
	for len(all) < n {
		if a := random(rng, states, densities[len(all)%len(densities)], 1+rng.IntN(states/2)); trim(a) {
			all = append(all, a)
		}
	}
	return all
}

// BenchmarkRandom reports the share of 200 NFAs of each size whose minimum is
// proved within the default budget, and the mean size of the results.
func BenchmarkRandom(b *testing.B) {
	for _, states := range []int{6, 8, 10, 12} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			var runs, proved, total float64
			all := population(states, 200)
			for b.Loop() {
				for _, a := range all {
					r := minimize(b, a)
					if runs, total = runs+1, total+float64(r.Automaton.States()); r.Minimal() {
						proved++
					}
				}
			}
			b.ReportMetric(100*proved/runs, "%proved")
			b.ReportMetric(total/runs, "states")
			b.ReportMetric(b.Elapsed().Seconds()*1000/runs, "ms/NFA")
		})
	}
}
