package ir

import (
	"cmp"
	"slices"
)

// A Range is the characters from Lo to Hi, inclusive.
type Range struct{ Lo, Hi rune }

// A Set is a set of characters, as ascending ranges that neither overlap nor touch.
type Set []Range

// NewSet returns the union of ranges given in any order.
func NewSet(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var s Set
	for _, r := range sorted {
		if last := len(s) - 1; last >= 0 && r.Lo <= s[last].Hi+1 {
			s[last].Hi = max(s[last].Hi, r.Hi)
		} else if r.Lo <= r.Hi {
			s = append(s, r)
		}
	}
	return s
}

// Char returns the set that holds only c.
func Char(c rune) Set { return Set{{c, c}} }

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
	return i < len(s) && s[i].Lo <= c
}

// Len returns the number of characters in s.
func (s Set) Len() int {
	n := 0
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Union returns the characters that are in any of the sets.
func Union(sets ...Set) Set { return NewSet(slices.Concat(sets...)...) }

// Intersect returns the characters that are in both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(s.Minus(t)) }

// Minus returns the characters of s that are not in t.
func (s Set) Minus(t Set) Set {
	var out Set
	for _, r := range s {
		for len(t) > 0 && t[0].Hi < r.Lo {
			t = t[1:]
		}
		for _, cut := range t {
			if cut.Lo > r.Hi {
				break
			}
			if cut.Lo > r.Lo {
				out = append(out, Range{r.Lo, cut.Lo - 1})
			}
			r.Lo = cut.Hi + 1
		}
		if r.Lo <= r.Hi {
			out = append(out, r)
		}
	}
	return out
}
