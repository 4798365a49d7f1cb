package codec

import (
	"math"
	"slices"

	"github.com/fac-lang/fac/backends/internal/wire"
	"github.com/fac-lang/fac/ir"
)

// A unary is Müller's form of an automaton with one symbol: a shift register.
// Each state leads to the next, and the last to those in a polynomial. Beside
// the polynomial it stores the start states, and only the last state is final.
// Its dual stores the final states, and only state 0 starts. Either is 2n bits.
type unary struct {
	n    uint64
	dual bool
	bits wire.Array // the stored set, then the polynomial
	loop int32      // the lowest state of the polynomial, or -1
}

// unaryOption returns nil unless a is a shift register as it stands.
func unaryOption(a *ir.Automaton) *Option {
	last := int32(a.States() - 1)
	if len(a.Symbols) != 1 || last < 0 || slices.Max(a.Final) > 1 {
		return nil
	}
	for s := range last {
		if edges := a.From(s); len(edges) != 1 || edges[0].To != s+1 {
			return nil
		}
	}
	set, dual := a.Start, slices.Index(a.Final, 1) != int(last) || a.Mode == ir.MDFA
	if dual {
		if !slices.Equal(a.Start, []int32{0}) {
			return nil
		}
		set = nil
		for s, class := range a.Final {
			if class != 0 {
				set = append(set, int32(s))
			}
		}
	}
	n := uint64(a.States())
	array := wire.NewArray(2*n, 1)
	for _, s := range set {
		array.Set(uint64(s), 1)
	}
	for _, e := range a.From(last) {
		array.Set(n+uint64(e.To), 1)
	}
	return &Option{Unary, uint64(len(array.Data)), func(b []byte) []byte {
		return append(wire.AppendUint(b, n<<1|wire.Flag(dual, 1)), array.Data...)
	}, a}
}

func readUnary(r *wire.Reader, a *Automaton) *unary {
	head := r.Int(math.MaxInt32)
	u := &unary{n: uint64(head >> 1), dual: head&1 != 0, loop: -1}
	u.bits = r.Array(2*u.n, 1)
	if !r.Check(u.n > 0 && len(a.Symbols) == 1, "a unary automaton needs a state and one symbol") {
		return u
	}
	if a.Start = []int32{0}; !u.dual {
		a.Start = u.members(nil, 0)
	}
	if a.Mode.Deterministic() {
		if targets := u.members(nil, u.n); len(targets) > 0 {
			u.loop = targets[0]
			r.Check(len(targets) == 1, "a transition is repeated")
		}
	}
	return u
}

// word returns a chunk of the set at an offset, from the state first on.
func (u *unary) word(offset, first uint64) uint64 {
	return u.bits.Bits(offset+first, min(chunk, u.n-first))
}

func (u *unary) members(states []int32, offset uint64) []int32 {
	for first := uint64(0); first < u.n; first += chunk {
		states = appendBits(states, u.word(offset, first), first)
	}
	return states
}

func (u *unary) Bound() int { return int(u.n) }

func (u *unary) Class(state int32) int32 {
	if u.dual {
		return int32(u.bits.At(uint64(state)))
	}
	return int32(wire.Flag(uint64(state) == u.n-1, 1))
}

func (u *unary) Next(state, _ int32) int32 {
	if uint64(state) == u.n-1 {
		return u.loop
	}
	return state + 1
}

func (u *unary) Targets(targets []int32, state, _ int32) []int32 {
	if uint64(state) == u.n-1 {
		return u.members(targets, u.n)
	}
	return append(targets, state+1)
}

func (u *unary) Edges(edges []ir.Edge, state int32) []ir.Edge {
	for _, to := range u.Targets(nil, state, 0) {
		edges = append(edges, ir.Edge{To: to})
	}
	return edges
}

// shift runs the register of a linear automaton for so many steps, by shift
// and xor, and leaves the active states in w.
func (u *unary) shift(w *walk, steps int) {
	words := (u.n + chunk - 1) / chunk
	w.register = slices.Grow(w.register[:0], int(words))[:words]
	register := w.register
	clear(register)
	for _, s := range w.active {
		register[s/chunk] |= 1 << (s % chunk)
	}
	top := (u.n - 1) % chunk
	for range steps {
		feedback, carry := -(register[words-1] >> top & 1), uint64(0)
		for i, word := range register {
			register[i] = (word<<1|carry)&(1<<chunk-1) ^ feedback&u.word(u.n, uint64(i)*chunk)
			carry = word >> (chunk - 1)
		}
	}
	register[words-1] &= 2<<top - 1
	w.active = w.active[:0]
	for i, word := range register {
		w.active = appendBits(w.active, word, uint64(i)*chunk)
	}
}
