package gf2

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
	"slices"
)

// A Block is one bit of each of [Lanes] sequences that advance together.
type Block = uint16

const (
	// Lanes is the width of a Block. More lanes make fewer and dearer steps.
	Lanes      = 16
	blockBytes = Lanes / 8

	// Probes is how many linear functions of each lane a [BlockSearch] sees. With
	// eight more than the lanes, they miss something about once in a hundred times.
	Probes     = Lanes + 8
	probeBytes = Probes / 8
)

// A Relation says that, from any time on, some lanes at some later times sum to
// zero. Entry 0 chooses the lanes of the latest time, entry 1 those of the time
// before, and so on.
type Relation []Block

// A BlockSearch finds the shortest relations between the lanes of a linear
// system, by Coppersmith's block form of the Berlekamp-Massey algorithm. A system
// of n dimensions shows them in about n/Lanes + n/Probes steps, where one lane
// alone would take 2n. They hold for what the probes saw, so a caller who needs
// certainty must check them.
type BlockSearch struct {
	candidates []*candidate
	left       int // bytes of each candidate's errors that are still to come
}

// A candidate is a relation that has held so far.
type candidate struct {
	room   []byte // its blocks are the last ones here
	length int    // in bytes
	errors []byte // what its sum is at each time to come, as the probes see it
}

func (c *candidate) blocks() []byte { return c.room[len(c.room)-c.length:] }

// NewBlockSearch starts a search. Bit k of seen[t][lane] is what probe k saw at
// time t.
func NewBlockSearch(seen [][Lanes]uint32) *BlockSearch {
	s := &BlockSearch{left: len(seen) * probeBytes}
	for i := range Lanes + Probes {
		c := &candidate{room: make([]byte, (len(seen)+2)*blockBytes), length: blockBytes, errors: make([]byte, s.left+4)}
		if i < Lanes {
			binary.LittleEndian.PutUint16(c.blocks(), 1<<i)
			for t := range seen {
				binary.LittleEndian.PutUint32(c.errors[t*probeBytes:], seen[t][i])
			}
		} else { // these excuse a relation at the times before it begins to apply
			c.length += blockBytes
			binary.LittleEndian.PutUint32(c.errors, 1<<(i-Lanes))
		}
		s.candidates = append(s.candidates, c)
	}
	return s
}

// Step makes all candidates hold for one more time, and reports whether any
// times remain. An error is cancelled by shorter candidates' where that is
// possible, and otherwise put off by growing.
func (s *BlockSearch) Step() bool {
	var pivots [Probes]*candidate
	s.sort()
	for _, c := range s.candidates {
		for {
			k := bits.TrailingZeros32(binary.LittleEndian.Uint32(c.errors))
			if k >= Probes {
				c.errors = c.errors[probeBytes:]
				break
			}
			if pivots[k] == nil {
				pivots[k] = c
				break
			}
			addBytes(c.errors, pivots[k].errors[:s.left])
			addBytes(c.blocks(), pivots[k].blocks())
		}
	}
	for _, c := range pivots {
		if c != nil {
			c.length += blockBytes
		}
	}
	s.left -= probeBytes
	return s.left > 0
}

func (s *BlockSearch) sort() {
	slices.SortStableFunc(s.candidates, func(c, d *candidate) int { return c.length - d.length })
}

// addBytes adds v to the beginning of u, with the processor's vector unit.
func addBytes(u, v []byte) { subtle.XORBytes(u, u, v) }

// Relations returns the shortest candidates, padded to one length and combined
// so that relation i has just lane i at the latest time. It reports false if
// they do not determine every lane.
func (s *BlockSearch) Relations() (relations [Lanes]Relation, ok bool) {
	s.sort()
	for i, c := range s.candidates[:Lanes] {
		relations[i] = make(Relation, s.candidates[Lanes-1].length/blockBytes)
		for t := range c.length / blockBytes {
			relations[i][t] = binary.LittleEndian.Uint16(c.blocks()[t*blockBytes:])
		}
	}
	for lane := range Lanes {
		hasLane := func(r Relation) bool { return r[0]>>lane&1 != 0 }
		at := lane + slices.IndexFunc(relations[lane:], hasLane)
		if at < lane {
			return relations, false
		}
		relations[lane], relations[at] = relations[at], relations[lane]
		for i, r := range relations {
			if i != lane && hasLane(r) {
				for t, block := range relations[lane] {
					r[t] ^= block
				}
			}
		}
	}
	return relations, true
}

// Extend returns a function that gives the blocks of a sequence one by one, so
// many at most. The first are given, and the rest follow from relations as
// [BlockSearch.Relations] returns them, which may be one entry longer than that.
func Extend(first []Block, relations [Lanes]Relation, terms int) func() Block {
	span := len(relations[0]) - 1
	var effects [Lanes][]byte // of a one in each lane on the times that follow
	for lane := range effects {
		for t := 1; t <= span; t++ {
			var effect Block
			for i, r := range relations {
				effect |= r[t] >> lane & 1 << i
			}
			effects[lane] = binary.LittleEndian.AppendUint16(effects[lane], effect)
		}
	}
	future := make([]byte, (terms+span)*blockBytes)
	return func() Block {
		block := binary.LittleEndian.Uint16(future)
		if len(first) > 0 {
			block, first = first[0], first[1:]
		}
		future = future[blockBytes:]
		for lanes := block; lanes != 0; lanes &= lanes - 1 {
			addBytes(future, effects[bits.TrailingZeros16(lanes)])
		}
		return block
	}
}
