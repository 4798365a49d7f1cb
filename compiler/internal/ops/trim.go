package ops

import (
	"slices"

	"github.com/fac-lang/fac/ir"
)

// Trim removes the states that no path from a start reaches, and those that
// can have no effect on acceptance. The rest keep their order and names.
func Trim(a *ir.Automaton) *ir.Automaton {
	keep := reach(a.States(), a.Start, a.First, func(i int32) int32 { return a.Edges[i].To })
	if a.Mode == ir.And { // a state that leads nowhere still empties an intersection
		return Keep(a, keep)
	}

	// Sources of the edges into state s are sources[first[s]:first[s+1]].
	first, sources := make([]int32, a.States()+2), make([]int32, len(a.Edges))
	for _, e := range a.Edges {
		first[e.To+2]++
	}
	for s := range a.States() {
		first[s+2] += first[s+1]
	}
	var deciding []int32
	for s := range int32(a.States()) {
		if (a.Final[s] != 0) != (a.Mode == ir.OrAll) {
			deciding = append(deciding, s)
		}
		for _, e := range a.From(s) {
			sources[first[e.To+1]] = s
			first[e.To+1]++
		}
	}
	for s, useful := range reach(a.States(), deciding, first, func(i int32) int32 { return sources[i] }) {
		keep[s] = keep[s] && useful
	}
	return Keep(a, keep)
}

// reach marks all that the roots lead to in a graph whose node s has the links
// first[s] to first[s+1].
func reach(n int, roots, first []int32, target func(link int32) int32) []bool {
	seen := make([]bool, n)
	queue := append(make([]int32, 0, n), roots...)
	for _, s := range roots {
		seen[s] = true
	}
	for i := 0; i < len(queue); i++ {
		for link, end := first[queue[i]], first[queue[i]+1]; link < end; link++ {
			if to := target(link); !seen[to] {
				seen[to] = true
				queue = append(queue, to)
			}
		}
	}
	return seen
}

// Keep returns the part of a that lies among the marked states.
func Keep(a *ir.Automaton, keep []bool) *ir.Automaton {
	if !slices.Contains(keep, false) {
		return a
	}
	number, n, edges := make([]int32, len(keep)), int32(0), 0
	for s, kept := range keep {
		if number[s] = n; kept {
			n, edges = n+1, edges+len(a.From(int32(s)))
		}
	}
	b := &ir.Automaton{
		Mode: a.Mode, Encoding: a.Encoding, Symbols: a.Symbols, Labels: a.Labels,
		Final: make([]int32, 0, n), First: make([]int32, 1, n+1), Edges: make([]ir.Edge, 0, edges),
	}
	for _, s := range a.Start {
		if keep[s] {
			b.Start = append(b.Start, number[s])
		}
	}
	for s, kept := range keep {
		if !kept {
			continue
		}
		for _, e := range a.From(int32(s)) {
			if keep[e.To] {
				b.Edges = append(b.Edges, ir.Edge{Symbol: e.Symbol, To: number[e.To]})
			}
		}
		b.Final, b.First = append(b.Final, a.Final[s]), append(b.First, int32(len(b.Edges)))
		if a.Names != nil {
			b.Names = append(b.Names, a.Names[s])
		}
	}
	return b
}
