package engine

import "fmt"

// maxPairCells keeps a table of pairs to a quarter of a first-level cache.
const maxPairCells = maxLiteral

// pairs is a table with a column for each pair of symbols, which halves the
// chain of loads. Finding the column does not wait for the state.
type pairs struct{ *dfa }

func newPairs(d *dfa) (Engine, bool) {
	return pairs{d}, d.bytewise() && d.rows()*d.columns()*(d.columns()+1) <= maxPairCells
}

func (p pairs) String() string { return p.describe("two-byte table DFA") }

func (p pairs) Loop(w *Writer, fail string) string {
	// The table is indexed by second column, first column and state. One more
	// second column stands for no byte.
	rows, columns, single := p.rows(), p.columns(), p.dense()
	var cells []int32
	for second := range columns + 1 {
		for first := range columns {
			for row := range rows {
				next := single[row*columns+first]
				if second < columns {
					next = single[int(next)*columns+second]
				}
				cells = append(cells, next)
			}
		}
	}
	offsets := func(scale int) []int32 {
		values := make([]int32, len(p.lead))
		for b, column := range p.lead {
			values[b] = column * int32(scale)
		}
		return values
	}
	first := w.Ints("first", "gives the part of an index that comes from the first byte of a pair.", offsets(rows), 16)
	second := w.Ints("second", "gives the part of an index that comes from the second byte of a pair.", offsets(rows*columns), 16)
	next := w.Ints("pairs", "gives the next state for each pair of bytes and state, and then for each single byte and state. State 0 is dead.", cells, rows)
	step := p.each(func(q string) string { return q + " = " + next("c+"+q) })
	return fmt.Sprintf(`for i := 1; i < len(s); i += 2 {
			c := %s + %s
			%s%s}
		if len(s)%%2 != 0 {
			c := %s + %d
			%[3]s}
		`, first("s[i-1]"), second("s[i]"), step, exit(p.Dead(), fail), first("s[len(s)-1]"), rows*columns*columns)
}
