//go:build unix

package dfa

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// twoStarts is one of Tauras's random automata: 200 states over two letters, half
// of them final, in which each edge exists with some probability.
func twoStarts(rng *rand.Rand, density float64) *ir.Automaton {
	const n = 200
	b := ir.NewBuilder(ir.MDFA, ir.UTF8, ir.Char('0'), ir.Char('1'))
	b.Add(n)
	b.Start(0)
	b.Start(1)
	for s := range int32(n) {
		b.Final(s, rng.Int32N(2))
		for symbol := range int32(2) {
			if rng.Float64() < density {
				b.Edge(s, symbol, rng.Int32N(n))
			}
		}
	}
	return b.Build()
}

// BenchmarkTauras repeats tables 6.1 to 6.3 of his thesis, with ten automata each,
// which -v prints. It reports the least, median and most states of each column.
func BenchmarkTauras(b *testing.B) {
	for _, table := range []struct {
		name    string
		density float64
	}{{"6.1-dense", 1}, {"6.2-sparse", 0.5}, {"6.3-intermediate", 0.8}} {
		b.Run(table.name, func(b *testing.B) {
			var rows [][3]int
			for b.Loop() {
				rows = rows[:0]
				for seed := range uint64(10) {
					rows = append(rows, taurasRow(b, twoStarts(rand.New(rand.NewPCG(seed, 2007)), table.density)))
				}
			}
			for i, name := range []string{"shrunk", "dfa", "output"} {
				var column []int
				for _, row := range rows {
					column = append(column, row[i])
				}
				if testing.Verbose() {
					b.Log(name, column)
				}
				slices.Sort(column)
				b.ReportMetric(float64(column[0]), name+"-least")
				b.ReportMetric(float64(column[4]+column[5])/2, name+"-median")
				b.ReportMetric(float64(column[9]), name+"-most")
			}
		})
	}
}

// taurasRow returns the states after shrinking, of the minimal DFA, and of the result.
func taurasRow(b *testing.B, a *ir.Automaton) (row [3]int) {
	r, err := compiler.Minimize(b.Context(), a, compiler.MinimizeOptions{Algorithm: "tauras"})
	check(b, err)
	_, err = fmt.Sscanf(r.Notes[0]+"\n"+r.Notes[1], "states after shrinking: %d\nstates of the minimal dfa: %d", &row[0], &row[1])
	check(b, err)
	row[2] = r.Automaton.States()
	return row
}
