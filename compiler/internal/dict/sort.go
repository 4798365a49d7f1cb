package dict

import (
	"slices"
	"strings"
)

// order returns the places of the words in the order of their bytes. Lists are
// mostly sorted for people, if at all, and comparing whole words to sort them
// would take longer than building their dictionary.
func order(words []string) []int32 {
	places := make([]int32, len(words))
	for i := range places {
		places[i] = int32(i)
	}
	if !slices.IsSorted(words) {
		sorter{words, make([]int32, len(words)), make([]uint16, len(words))}.sort(places, 0)
	}
	return places
}

// A sorter is a radix sort that starts with the first byte.
type sorter struct {
	words []string
	spare []int32
	keys  []uint16 // a byte plus one, or 0 where a word has ended
}

// sort orders words that have their first depth bytes in common.
func (s sorter) sort(places []int32, depth int) {
	const few, maxDepth = 24, 64
	if len(places) <= few || depth > maxDepth {
		slices.SortFunc(places, func(x, y int32) int { return strings.Compare(s.words[x][depth:], s.words[y][depth:]) })
		return
	}
	var ends [258]int32
	keys := s.keys[:len(places)]
	for i, place := range places {
		if keys[i] = 0; depth < len(s.words[place]) {
			keys[i] = uint16(s.words[place][depth]) + 1
		}
		ends[keys[i]+1]++
	}
	for key := range 257 {
		ends[key+1] += ends[key]
	}
	for i, key := range keys {
		s.spare[ends[key]] = places[i]
		ends[key]++
	}
	copy(places, s.spare)
	for key := range 256 {
		if part := places[ends[key]:ends[key+1]]; len(part) > 1 {
			s.sort(part, depth+1)
		}
	}
}
