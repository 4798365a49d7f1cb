package hash

import (
	"fmt"
	"slices"
)

const (
	// maxProbes is the most bytes that a hash looks at. Words that need more are
	// so alike that their automaton is small.
	maxProbes = 16

	// maxOffset is how far from either end of a word a probe may look.
	maxOffset = 64
)

// A probe is a position in every non-empty word. One past an end of the word
// stays at that end.
type probe struct {
	from   anchor
	offset int
}

type anchor uint8

const (
	start anchor = iota
	end
	middle
)

func (p probe) of(word string) byte {
	switch last := len(word) - 1; p.from {
	case start:
		return word[min(p.offset, last)]
	case end:
		return word[max(last-p.offset, 0)]
	}
	return word[len(word)/2]
}

// expression returns the position in a word of length n, at least shortest.
func (p probe) expression(shortest int) string {
	switch inside := p.offset < shortest; {
	case p.from == middle:
		return "n/2"
	case p.from == start && inside:
		return fmt.Sprint(p.offset)
	case p.from == start:
		return fmt.Sprintf("min(%d, n-1)", p.offset)
	case inside:
		return fmt.Sprintf("n-%d", p.offset+1)
	}
	return fmt.Sprintf("max(n-%d, 0)", p.offset+1)
}

// chooseProbes returns a few positions that, with the length, tell all the
// words apart. It adds whichever leaves the fewest pairs alike, and of equals
// the nearest to an end, then drops any that later ones have made needless.
func chooseProbes(words []string) (probes []probe, ok bool) {
	_, longest := lengths(words)
	var candidates []probe
	for offset := range min(longest, maxOffset) {
		candidates = append(candidates, probe{start, offset}, probe{end, offset})
	}
	candidates = append(candidates, probe{from: middle})

	for groups := alike(words, nil); len(groups) > 0; groups = alike(words, probes) {
		best := slices.MinFunc(candidates, func(p, q probe) int { return pairsLeft(groups, p) - pairsLeft(groups, q) })
		if len(probes) == maxProbes || slices.Contains(probes, best) {
			return nil, false
		}
		probes = append(probes, best)
	}
	for i := len(probes) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(probes), i, i+1); len(alike(words, fewer)) == 0 {
			probes = fewer
		}
	}
	return probes, true
}

// alike returns the groups of several words that agree in length and at probes.
func alike(words []string, probes []probe) (groups [][]string) {
	type key struct {
		length int
		bytes  [maxProbes]byte
	}
	index := map[key]int{}
	for _, word := range words {
		k := key{length: len(word)}
		for i, p := range probes {
			k.bytes[i] = p.of(word)
		}
		i, ok := index[k]
		if !ok {
			i, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], word)
	}
	return slices.DeleteFunc(groups, func(group []string) bool { return len(group) == 1 })
}

// pairsLeft counts the pairs of words within groups that agree at p too.
func pairsLeft(groups [][]string, p probe) (pairs int) {
	var seen [256]int
	for _, group := range groups {
		for _, word := range group {
			pairs += seen[p.of(word)]
			seen[p.of(word)]++
		}
		for _, word := range group {
			seen[p.of(word)] = 0
		}
	}
	return pairs
}
