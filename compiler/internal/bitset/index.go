package bitset

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/index"
)

// An Index numbers distinct sets of one length in the order that they are met.
// The zero value is empty.
type Index struct {
	sets  []Set
	table index.Table
}

// Len returns the number of sets.
func (x *Index) Len() int { return len(x.sets) }

// At returns set i, which must not be changed.
func (x *Index) At(i int) Set { return x.sets[i] }

// Sets returns all the sets, which must not be changed.
func (x *Index) Sets() []Set { return x.sets }

// Add returns the number of s, and keeps a copy if it is new.
func (x *Index) Add(s Set) (i int, added bool) {
	var hash uint64
	for _, w := range s {
		hash = index.Mix(hash ^ w)
	}
	i = int(x.table.Find(uint32(hash), func(i int32) bool { return slices.Equal(x.sets[i], s) }))
	if added = i == len(x.sets); added {
		x.sets = append(x.sets, slices.Clone(s))
	}
	return i, added
}
