// Package index numbers values that are stored elsewhere, such as sets of
// states, in 8 bytes a slot and with nothing for the collector to follow.
package index

import (
	"math/bits"
	"runtime"
)

// A Table gives values the numbers from 0, in the order in which they are first
// looked for. It is a hash table with linear probing. The zero value is empty.
type Table struct {
	slots []slot
	count int32
}

type slot struct {
	hash   uint32
	number int32 // counted from 1
}

// Find returns the number of the value with this hash for which equal holds,
// or else the next free number, under which the caller must store the value.
func (t *Table) Find(hash uint32, equal func(number int32) bool) int32 {
	if int(t.count) >= len(t.slots)/8*5 {
		t.grow()
	}
	mask := uint32(len(t.slots) - 1)
	i := hash & mask
	for ; t.slots[i].number != 0; i = (i + 1) & mask {
		if s := t.slots[i]; s.hash == hash && equal(s.number-1) {
			return s.number - 1
		}
	}
	t.count++
	t.slots[i] = slot{hash, t.count}
	return t.count - 1
}

// Warm fetches the slots of some hashes into the cache, all at once, which in a
// large table is several times faster than to miss each in its turn.
func (t *Table) Warm(hashes []uint32) {
	if len(t.slots) == 0 {
		return
	}
	sum, mask := int32(0), uint32(len(t.slots)-1)
	for _, hash := range hashes {
		sum += t.slots[hash&mask].number
	}
	runtime.KeepAlive(sum)
}

func (t *Table) grow() {
	slots := make([]slot, max(2*len(t.slots), 16))
	mask := uint32(len(slots) - 1)
	for _, s := range t.slots {
		if s.number != 0 {
			i := s.hash & mask
			for slots[i].number != 0 {
				i = (i + 1) & mask
			}
			slots[i] = s
		}
	}
	t.slots = slots
}

// Mix scrambles x by folding the halves of a wide product.
func Mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
	return hi ^ lo
}

// Room makes room for n more elements by doubling, which copies the store of a
// large table far less often than append does.
func Room[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+n)), s...)
}
