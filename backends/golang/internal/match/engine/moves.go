package engine

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/fac-lang/fac/ir"
)

// A move takes many edges from one word of the set to another with one mask. A
// shift takes those that all lead so many bits up, and a funnel those that all
// lead to one bit.
type move struct {
	from, to int32 // words
	funnel   bool
	bit      int32 // the distance of a shift, or the target of a funnel
}

// movesOf returns the two moves that can take an edge.
func movesOf(from, to int32) [2]move {
	return [2]move{{from / 64, to / 64, false, to%64 - from%64}, {from / 64, to / 64, true, to % 64}}
}

// cost estimates the instructions of the move.
func (m move) cost(mode ir.Mode) int {
	switch {
	case m.funnel && mode.Linear(): // on amd64, counting bits tests the processor each time
		return 15
	case m.funnel:
		return 5
	}
	return 3
}

// term returns the targets of the move, given its active sources.
func (m move) term(w *Writer, mode ir.Mode, sources string) string {
	switch {
	case m.funnel && mode.Linear():
		w.Import("math/bits")
		sources = "uint64(bits.OnesCount64(" + sources + ")&1)"
	case m.funnel:
		sources = "min(" + sources + ", 1)"
	case m.bit != 0:
		sources = "(" + sources + ")"
	}
	switch {
	case m.bit > 0:
		return fmt.Sprint(sources, "<<", m.bit)
	case m.bit < 0:
		return fmt.Sprint(sources, ">>", -m.bit)
	}
	return sources
}

// pending is the pairs of states whose edges no move has taken yet.
type pending struct {
	sources [][maxUnrolledWords]uint64 // for each target
	offers  map[move]int               // how many pairs each move would take
}

func newPending(s *sets) *pending {
	p := &pending{make([][maxUnrolledWords]uint64, 64*s.words), map[move]int{}}
	for from := range int32(s.a.States()) {
		for _, e := range s.a.From(from) {
			if p.sources[e.To][from/64]&bit(from) == 0 {
				p.toggle(from, e.To, +1)
			}
		}
	}
	return p
}

// toggle adds a pair that is missing, or removes one that is there.
func (p *pending) toggle(from, to int32, change int) {
	p.sources[to][from/64] ^= bit(from)
	for _, m := range movesOf(from, to) {
		if p.offers[m] += change; p.offers[m] == 0 {
			delete(p.offers, m)
		}
	}
}

// take removes the pairs of the move that has the most for its cost.
func (p *pending) take(mode ir.Mode) (best move, ok bool) {
	most := 0
	for m, n := range p.offers {
		order := cmp.Or(most*m.cost(mode)-n*best.cost(mode), m.cost(mode)-best.cost(mode),
			int(m.from-best.from), int(m.to-best.to), int(m.bit-best.bit))
		if order < 0 {
			best, most = m, n
		}
	}
	for to := 64 * best.to; to < 64*best.to+64 && most > 0; to++ {
		for word := p.sources[to][best.from]; word != 0; word &= word - 1 {
			from := 64*best.from + int32(bits.TrailingZeros64(word))
			if moves := movesOf(from, to); moves[0] == best || moves[1] == best {
				p.toggle(from, to, -1)
			}
		}
	}
	return best, most > 0
}

// byWords returns the sources of the pairs from each word to each word.
func (p *pending) byWords() (rest [maxUnrolledWords][maxUnrolledWords]uint64) {
	for to := range p.sources {
		for from, word := range p.sources[to] {
			rest[from][to/64] |= word
		}
	}
	return rest
}
