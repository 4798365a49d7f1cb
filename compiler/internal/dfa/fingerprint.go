package dfa

import (
	"github.com/fac-lang/fac/compiler/internal/index"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// fingerprintDepth is the length of the words that a fingerprint covers. Six
// letters tell apart nearly all the states of a random DFA of any real size.
const fingerprintDepth = 7

// fingerprintBlocks gives Hopcroft's algorithm a head start. It hashes what
// each state does with all short words, in a few passes straight through the
// edges, and returns for each state the first one with its class and hash.
// Equivalent states have equal hashes, and a collision only leaves the
// refinement a little more to do, so the result stays exact.
func fingerprintBlocks(j *work.Job, a *ir.Automaton) ([]int32, error) {
	n := a.States()
	hash, next := make([]int32, n), make([]int32, n)
	copy(hash, a.Final)
	for range fingerprintDepth {
		for s := range next {
			h := uint64(hash[s])
			for _, e := range a.From(int32(s)) {
				h += index.Mix(uint64(e.Symbol+1)<<32 | uint64(uint32(hash[e.To])))
			}
			next[s] = int32(h)
		}
		hash, next = next, hash
		if err := j.Poll(minimizing, 0); err != nil {
			return nil, err
		}
	}

	block := next
	slots := make([]int32, n+n/2+1) // states, counted from 1
	for s, h := range hash {
		for i := int(uint64(uint32(h)) * uint64(len(slots)) >> 32); ; i++ {
			if i == len(slots) {
				i = 0
			}
			t := slots[i] - 1
			if t < 0 {
				slots[i], t = int32(s)+1, int32(s)
			}
			if hash[t] == h && a.Final[t] == a.Final[s] {
				block[s] = t
				break
			}
		}
	}
	return block, nil
}
