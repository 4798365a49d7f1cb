package engine

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/fac-lang/fac/ir"
)

const (
	// maxUnrolledWords is about how many words can stay in registers.
	maxUnrolledWords = 8

	// maxTerms bounds the moves, and the lookups, that a step spells out.
	maxTerms = 64

	// maxUnrolledCells keeps the table to 256 KiB.
	maxUnrolledCells = 1 << 15

	// lookupCost is the instructions of a lookup.
	lookupCost = 4
)

// unrolled is the bit-parallel engine for a few words. Each word of the next set
// is one expression, whose operands come from the character's row of one table.
type unrolled struct {
	*sets
	moves   []move   // a row begins with a mask of the sources for each
	lookups []lookup // and goes on with the entries of these
}

// A lookup gives one word of the targets of some neighbouring states.
type lookup struct{ from, to, low, bits int32 }

// newUnrolled tries the best moves, one more at a time, with
// lookups for the edges that remain, and keeps the cheapest mix that fits.
func newUnrolled(s *sets) (parallelEngine, bool) {
	if s.words > maxUnrolledWords {
		return nil, false
	}
	var best *unrolled
	var moves []move
	for p := newPending(s); ; {
		rest := p.byWords()
		if s.a.Mode == ir.And { // where a missing edge has an effect too
			for from, all := range s.setOf(inOrder(s.a)) {
				copy(rest[from][:], slices.Repeat([]uint64{all}, s.words))
			}
		}
		for _, width := range []int32{8, 4, 2} {
			e := &unrolled{s, moves, cover(rest, width)}
			if len(e.lookups) <= maxTerms && e.rowSize()*s.columns() <= maxUnrolledCells && (best == nil || e.better(best)) {
				best = e
			}
		}
		m, ok := p.take(s.a.Mode)
		if !ok || len(moves) == maxTerms || s.a.Mode == ir.And {
			return best, best != nil
		}
		moves = append(moves, m)
	}
}

func (e *unrolled) better(other *unrolled) bool {
	return cmp.Or(e.cost()-other.cost(), e.rowSize()-other.rowSize()) < 0
}

// cover returns the fewest lookups, of at most width bits, for the sources.
func cover(rest [maxUnrolledWords][maxUnrolledWords]uint64, width int32) []lookup {
	var lookups []lookup
	for from := range rest {
		for to, sources := range rest[from] {
			for sources != 0 {
				low := int32(bits.TrailingZeros64(sources))
				window := sources >> low & (1<<width - 1)
				lookups = append(lookups, lookup{int32(from), int32(to), low, int32(bits.Len64(window))})
				sources &^= window << low
			}
		}
	}
	return lookups
}

func (e *unrolled) cost() int {
	sum := lookupCost * len(e.lookups)
	for _, m := range e.moves {
		sum += m.cost(e.a.Mode)
	}
	return sum
}

func (e *unrolled) rowSize() int {
	size := len(e.moves)
	for _, l := range e.lookups {
		size += 1 << l.bits
	}
	return size
}

// row returns the operands for one column.
func (e *unrolled) row(column int32) []uint64 {
	row := make([]uint64, len(e.moves))
	targets := make([][maxUnrolledWords]uint64, 64*e.words) // of the edges that no move takes
	for from := range int32(e.a.States()) {
		for _, edge := range e.a.On(from, column) {
			either := movesOf(from, edge.To)
			if i := slices.IndexFunc(e.moves, func(m move) bool { return m == either[0] || m == either[1] }); i >= 0 {
				row[i] |= bit(from)
			} else {
				targets[from][edge.To/64] |= bit(edge.To)
			}
		}
	}
	for _, l := range e.lookups {
		entries := make([]uint64, 1<<l.bits)
		if e.a.Mode == ir.And {
			entries[0] = ^entries[0]
		}
		for i := 1; i < len(entries); i++ {
			entries[i] = e.combine(entries[i&(i-1)], targets[int(64*l.from+l.low)+bits.TrailingZeros(uint(i))][l.to])
		}
		row = append(row, entries...)
	}
	return row
}

func (e *unrolled) combine(x, y uint64) uint64 {
	switch {
	case e.a.Mode.Linear():
		return x ^ y
	case e.a.Mode == ir.And:
		return x & y
	}
	return x | y
}

func (e *unrolled) String() string {
	return e.describe(count(len(e.moves), "mask") + " and " + count(len(e.lookups), "lookup") + " a step")
}

func (e *unrolled) State() State {
	start := e.setOf(e.a.Start)
	return State{
		Vars: variables("x", e.words), Type: "uint64", Count: e.a.States(), Words: e.words, Linear: e.a.Mode.Linear(),
		Start: formatEach(e.words, func(k int) string { return hex(start[k]) }), Dead: slices.Repeat([]string{"0"}, e.words),
	}
}

func (e *unrolled) Step(w *Writer) string {
	vars := e.State().Vars
	if e.rowSize() == 0 {
		return "_ = c // there are no transitions\n" + e.State().List() + " = " + strings.Join(e.State().Dead, ", ") + "\n"
	}
	var cells []uint64
	for column := range int32(e.columns()) {
		cells = append(cells, e.row(column)...)
	}
	row, at := w.Rows("steps", "holds for each column masks of the states whose transitions go together, "+
		"then tables of the other transitions, each indexed by a few bits of the active set.", cells, e.rowSize(), "c")

	terms := make([][]string, e.words)
	for i, m := range e.moves {
		terms[m.to] = append(terms[m.to], m.term(w, e.a.Mode, vars[m.from]+"&"+at(fmt.Sprint(i))))
	}
	offset := len(e.moves)
	for _, l := range e.lookups {
		index := strings.Replace(fmt.Sprintf("%d+int(%s>>%d&%#x)", offset, vars[l.from], l.low, 1<<l.bits-1), ">>0&", "&", 1)
		terms[l.to] = append(terms[l.to], at(strings.TrimPrefix(index, "0+")))
		offset += 1 << l.bits
	}
	return row + e.State().List() + " = " + join(e.words, ",\n", func(k int) string { return e.fold(terms[k]) }) + "\n"
}

// fold combines terms as a balanced tree, so that few wait for one another.
func (e *unrolled) fold(terms []string) string {
	const perLine = 3
	switch {
	case len(terms) == 0:
		return "0"
	case len(terms) <= perLine:
		return strings.Join(terms, " "+e.operator()+" ")
	}
	half := len(terms) / 2
	return e.fold(terms[:half]) + " " + e.operator() + "\n(" + e.fold(terms[half:]) + ")"
}

func (e *unrolled) Dead() string { return strings.Join(e.State().Vars, "|") + " == 0" }

func (e *unrolled) Loop(w *Writer, fail string) string { return e.loop(e, w, fail) }

func (e *unrolled) Accepts(w *Writer) string {
	vars := e.State().Vars
	return e.verdict(w, e.masked(func(k int) string { return vars[k] }))
}

func (e *unrolled) Class(w *Writer, typ string) string {
	return e.class(w, typ, "[...]uint64{"+e.State().List()+"}")
}

func (e *unrolled) Hash(*Writer) string { return "x" }
