package codec

import (
	"math/bits"

	"github.com/fac-lang/fac/backends/internal/wire"
	"github.com/fac-lang/fac/ir"
)

// chunk is how many states are handled in one word.
const chunk = wire.MaxWidth

// A matrix has a row of bits for each state and symbol: the set of targets. A
// step combines whole words of the active states' rows.
type matrix struct {
	states
	rows wire.Array
}

func matrixOption(a *ir.Automaton) *Option {
	m := statesOf(a)
	size, ok := m.bits()
	if !ok || a.Mode.Deterministic() { // a table is never larger
		return nil
	}
	return numberedOption(Matrix, a, wire.ArraySize(size, 1), func(b []byte) []byte {
		rows := wire.NewArray(size, 1)
		for s := range int32(a.States()) {
			for _, e := range a.From(s) {
				rows.Set(m.row(s, e.Symbol)*m.n+uint64(e.To), 1)
			}
		}
		return append(b, rows.Data...)
	})
}

func readMatrix(r *wire.Reader, a *Automaton) *matrix {
	m := &matrix{states: readStates(r, a)}
	size, ok := m.bits()
	r.Check(ok, "a matrix is too large")
	m.rows = r.Array(size, 1)
	return m
}

// word returns a chunk of the targets of a state, from the target first on.
func (m *matrix) word(state, symbol int32, first uint64) uint64 {
	return m.rows.Bits(m.row(state, symbol)*m.n+first, min(chunk, m.n-first))
}

// step appends the states that follow a set that is not empty.
func (m *matrix) step(next, active []int32, symbol int32, mode ir.Mode) []int32 {
	for first := uint64(0); first < m.n; first += chunk {
		some, odd, all := uint64(0), uint64(0), ^uint64(0)
		for _, s := range active {
			word := m.word(s, symbol, first)
			some, odd, all = some|word, odd^word, all&word
		}
		switch {
		case mode.Linear():
			some = odd
		case mode == ir.And:
			some = all
		}
		next = appendBits(next, some, first)
	}
	return next
}

// appendBits appends the number of each bit that is set, counted from first.
func appendBits(states []int32, word, first uint64) []int32 {
	for ; word != 0; word &= word - 1 {
		states = append(states, int32(first)+int32(bits.TrailingZeros64(word)))
	}
	return states
}

func (m *matrix) Targets(targets []int32, state, symbol int32) []int32 {
	return m.step(targets, []int32{state}, symbol, ir.Or)
}

func (m *matrix) Edges(edges []ir.Edge, state int32) []ir.Edge {
	var targets []int32
	for symbol := range int32(m.symbols) {
		targets = m.Targets(targets[:0], state, symbol)
		for _, to := range targets {
			edges = append(edges, ir.Edge{Symbol: symbol, To: to})
		}
	}
	return edges
}
