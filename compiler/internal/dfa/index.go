package dfa

// An index numbers values that are stored elsewhere, from 0 in the order in
// which they are first looked for. It is a hash table with linear probing.
type index struct {
	slots []slot
	count int32
}

type slot struct {
	hash   uint32
	number int32 // counted from 1
}

func newIndex() index { return index{slots: make([]slot, 16)} }

// find returns the number of the value with this hash for which equal holds,
// or else the next free number, under which the caller must store the value.
func (x *index) find(hash uint32, equal func(number int32) bool) int32 {
	mask := uint32(len(x.slots) - 1)
	i := hash & mask
	for ; x.slots[i].number != 0; i = (i + 1) & mask {
		if s := x.slots[i]; s.hash == hash && equal(s.number-1) {
			return s.number - 1
		}
	}
	x.count++
	x.slots[i] = slot{hash, x.count}
	if int(x.count) > len(x.slots)/8*5 {
		x.grow()
	}
	return x.count - 1
}

func (x *index) grow() {
	slots := make([]slot, 2*len(x.slots))
	mask := uint32(len(slots) - 1)
	for _, s := range x.slots {
		if s.number != 0 {
			i := s.hash & mask
			for slots[i].number != 0 {
				i = (i + 1) & mask
			}
			slots[i] = s
		}
	}
	x.slots = slots
}
