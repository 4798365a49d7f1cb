package dfa

// A partition divides states into blocks, and splits a block in time
// proportional to the number of its states that were marked.
type partition struct {
	states  []int32 // each block's states lie together, marked ones first
	place   []place // of each state
	blocks  []span
	touched []int32 // the blocks with a marked state
}

type place struct{ block, index int32 }

// A span says that a block is states[lo:hi], of which [lo:mid] are marked.
type span struct{ lo, mid, hi int32 }

// newPartition returns the partition in which states are together when they
// have the same key. Keys are below len(key).
func newPartition(key []int32) *partition {
	n := len(key)
	p := &partition{states: make([]int32, n), place: make([]place, n), blocks: make([]span, 0, n)}
	number := p.states // of each key's block, counted from 1, until the states move in
	for s, k := range key {
		if number[k] == 0 {
			p.blocks = append(p.blocks, span{})
			number[k] = int32(len(p.blocks))
		}
		b := &p.blocks[number[k]-1]
		p.place[s] = place{number[k] - 1, b.hi}
		b.hi++
	}
	lo := int32(0)
	for i, b := range p.blocks {
		p.blocks[i] = span{lo, lo, lo + b.hi}
		lo += b.hi
	}
	for s := range p.place {
		at := &p.place[s]
		at.index += p.blocks[at.block].lo
		p.states[at.index] = int32(s)
	}
	return p
}

func (p *partition) members(block int32) []int32 {
	return p.states[p.blocks[block].lo:p.blocks[block].hi]
}

// mark marks a state that is not marked yet.
func (p *partition) mark(s int32) {
	at := p.place[s]
	b := &p.blocks[at.block]
	if b.hi-b.lo == 1 {
		return
	}
	if b.mid == b.lo {
		p.touched = append(p.touched, at.block)
	}
	other := p.states[b.mid]
	p.states[at.index], p.place[other].index = other, at.index
	p.states[b.mid], p.place[s].index = s, b.mid
	b.mid++
}

// split parts the marked states of each block from the rest, and clears the
// marks. The smaller part becomes a new block, at the end of the list.
func (p *partition) split() {
	for _, block := range p.touched {
		b := p.blocks[block]
		kept, moved := span{b.lo, b.lo, b.mid}, span{b.mid, b.mid, b.hi}
		if b.mid-b.lo < b.hi-b.mid {
			kept, moved = moved, kept
		}
		p.blocks[block] = kept
		if moved.lo == moved.hi {
			continue
		}
		for _, s := range p.states[moved.lo:moved.hi] {
			p.place[s].block = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, moved)
	}
	p.touched = p.touched[:0]
}

// numbers writes the block of each state into out.
func (p *partition) numbers(out []int32) []int32 {
	for s, at := range p.place {
		out[s] = at.block
	}
	return out
}
