package hash

import (
	"math/bits"
	"math/rand/v2"
)

// attempts is how many hash functions are tried. Each succeeds about one time in
// five at the worst, which is when the words fill their power of two.
const attempts = 256

// ranks is an order-preserving perfect hash, after Czech, Havas and Majewski.
// Two fields of a word's hash index two tables, and the entries xor to its rank.
// Each word is an edge between two entries; unless the edges form a cycle, the
// entries can be filled in along them, in linear time.
type ranks struct {
	seeds
	Size   int // of each table: the number of words, up to a power of two
	tables [2][]uint16
}

// findRanks returns a hash for all the words but the empty one, or nil.
func findRanks(words []string) *ranks {
	random := rand.NewPCG(0, 0) // its sequence is fixed, and so is the output
	r := &ranks{Size: 1 << bits.Len(uint(len(words)-1))}
	for range attempts {
		if r.seeds = (seeds{random.Uint64(), random.Uint64()}); r.fill(words) {
			return r
		}
	}
	return nil
}

// Shift leaves the field that indexes the first table. The lowest bits index the second.
func (r *ranks) Shift() int { return 64 - bits.Len(uint(r.Size-1)) }

// fill makes the tables, and reports whether they give every word its rank.
func (r *ranks) fill(words []string) bool {
	type edge struct {
		to   int
		rank uint16
	}
	edges := make([][]edge, 2*r.Size)
	for i, word := range words {
		if word != "" {
			h := r.hash(word)
			u, v := int(h>>r.Shift()), r.Size+int(h%uint64(r.Size))
			edges[u], edges[v] = append(edges[u], edge{v, uint16(i)}), append(edges[v], edge{u, uint16(i)})
		}
	}
	entries, filled := make([]uint16, len(edges)), make([]bool, len(edges))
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
	r.tables = [2][]uint16{entries[:r.Size], entries[r.Size:]}
	return true
}
