// Package setindex numbers distinct bit sets in the order that they are met.
package setindex

import (
	"math/bits"
	"slices"

	"github.com/fac-lang/fac/compiler/internal/bitset"
)

// An Index holds sets of one length. The zero value is empty.
type Index struct {
	sets  []bitset.Set
	first map[uint64]int32 // the latest set with each hash, plus one
	next  []int32          // the one before it, plus one
}

// Len returns the number of sets.
func (x *Index) Len() int { return len(x.sets) }

// At returns set i, which must not be changed.
func (x *Index) At(i int) bitset.Set { return x.sets[i] }

// Sets returns all the sets, which must not be changed.
func (x *Index) Sets() []bitset.Set { return x.sets }

// Add returns the number of s, and keeps a copy if it is new.
func (x *Index) Add(s bitset.Set) (i int, added bool) {
	var hash uint64
	for _, w := range s {
		hash = bits.RotateLeft64((hash^w)*0x9e3779b97f4a7c15, 29) + 1
	}
	for i := x.first[hash]; i != 0; i = x.next[i-1] {
		if slices.Equal(x.sets[i-1], s) {
			return int(i - 1), false
		}
	}
	if x.first == nil {
		x.first = map[uint64]int32{}
	}
	x.sets, x.next = append(x.sets, slices.Clone(s)), append(x.next, x.first[hash])
	x.first[hash] = int32(len(x.sets))
	return len(x.sets) - 1, true
}
