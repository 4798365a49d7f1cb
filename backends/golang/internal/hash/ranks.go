package hash

import (
	"math/bits"
	"math/rand/v2"
)

// attempts is how many hash functions of each kind are tried. A random one
// succeeds at least one time in five, even when the words fill their power of two.
const attempts = 128

// ranks is an order-preserving perfect hash, after Czech, Havas and Majewski.
// Two fields of a word's hash index two tables, and the entries xor to its rank.
// Each word is an edge between two entries; unless the edges form a cycle, the
// entries can be filled in along them, in linear time.
type ranks struct {
	Factors []uint32 // of the length, then of each probed byte
	Mixer   uint32   // if not 0, the factor of a step that is not linear
	bits    int      // in each field
	tables  [2][]uint16
}

// findRanks returns a hash for words that probes tell apart, with ranks counted
// from first. Regular sets such as [0-9]{3} make cycles under any linear hash,
// so the later attempts mix.
func findRanks(words []string, first int, probes []probe) (*ranks, bool) {
	random := rand.NewPCG(0, 0)
	factor := func() uint32 { return uint32(random.Uint64()) | 1 }
	for attempt := range 2 * attempts {
		r := &ranks{bits: ceilLog2(len(words))}
		for range len(probes) + 1 {
			r.Factors = append(r.Factors, factor())
		}
		if attempt >= attempts {
			r.Mixer = factor()
		}
		if r.fill(words, first, probes) {
			return r, true
		}
	}
	return nil, false
}

func ceilLog2(n int) int { return bits.Len(uint(n - 1)) }

// High and Low are the shifts of the two fields, and Mask covers one.
func (r *ranks) High() int { return 32 - r.bits }
func (r *ranks) Low() int  { return 32 - 2*r.bits }
func (r *ranks) Mask() int { return 1<<r.bits - 1 }

func (r *ranks) hash(word string, probes []probe) uint32 {
	h := uint32(len(word)) * r.Factors[0]
	for i, p := range probes {
		h += uint32(p.of(word)) * r.Factors[i+1]
	}
	if r.Mixer != 0 {
		h = (h ^ h>>15) * r.Mixer
	}
	return h
}

// fill makes the tables, and reports whether they give every word its rank.
func (r *ranks) fill(words []string, first int, probes []probe) bool {
	type edge struct {
		to   int
		rank uint16
	}
	size := 1 << r.bits
	edges := make([][]edge, 2*size)
	for i, word := range words {
		h, rank := r.hash(word, probes), uint16(first+i)
		u, v := int(h>>r.High()), size+int(h>>r.Low())&r.Mask()
		edges[u], edges[v] = append(edges[u], edge{v, rank}), append(edges[v], edge{u, rank})
	}
	entries, filled := make([]uint16, 2*size), make([]bool, 2*size)
	var spread func(at int, value uint16) bool
	spread = func(at int, value uint16) bool {
		if filled[at] {
			return entries[at] == value
		}
		entries[at], filled[at] = value, true
		for _, e := range edges[at] {
			if !spread(e.to, value^e.rank) {
				return false
			}
		}
		return true
	}
	for at := range entries {
		if !filled[at] && !spread(at, 0) {
			return false
		}
	}
	r.tables = [2][]uint16{entries[:size], entries[size:]}
	return true
}
