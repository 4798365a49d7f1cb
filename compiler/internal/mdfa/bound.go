package mdfa

import (
	"slices"

	"github.com/fac-lang/fac/ir"
)

// lowerBound returns a number of states that every MDFA with so many starts
// needs for the language of a minimal DFA.
func lowerBound(d *ir.Automaton, starts int) int {
	// Each state of d is a non-empty set of at most that many of the MDFA's.
	n := 0
	for !enoughSets(n, starts, d.States()) {
		n++
	}
	return max(n, pathBound(d))
}

// enoughSets reports whether n things have so many non-empty sets of at most k.
func enoughSets(n, k, wanted int) bool {
	sets, choices := int64(0), int64(1)
	for i := 1; i <= min(k, n) && sets < int64(wanted); i++ {
		choices = choices * int64(n-i+1) / int64(i)
		sets += choices
	}
	return sets >= int64(wanted)
}

// pathBound returns the states on the path of a word that cannot pass through
// any state twice: the longest word of a finite language, or else the shortest.
func pathBound(d *ir.Automaton) int {
	if d.States() == 0 {
		return 0
	}
	entries := make([]int32, d.States())
	for _, e := range d.Edges {
		entries[e.To]++
	}
	longest := make([]int32, d.States())
	var ready []int32
	if entries[0] == 0 {
		ready = []int32{0}
	}
	for i := 0; i < len(ready); i++ {
		for _, e := range d.From(ready[i]) {
			longest[e.To] = max(longest[e.To], longest[ready[i]]+1)
			if entries[e.To]--; entries[e.To] == 0 {
				ready = append(ready, e.To)
			}
		}
	}
	if len(ready) == d.States() {
		return int(slices.Max(longest)) + 1
	}

	// The states are in breadth-first order, so the first final one is nearest.
	depth := make([]int32, d.States())
	for s := int32(0); ; s++ {
		if d.Final[s] != 0 {
			return int(depth[s]) + 1
		}
		for _, e := range d.From(s) {
			if e.To != 0 && depth[e.To] == 0 {
				depth[e.To] = depth[s] + 1
			}
		}
	}
}
