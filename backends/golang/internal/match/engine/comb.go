package engine

import (
	"cmp"
	"fmt"
	"slices"
)

// maxProbes is how many places a row tries before the gaps that it passed over
// are given up for good. It keeps the packing linear.
const maxProbes = 256

// A comb is a table whose rows are slid into one another's gaps, by Tarjan and
// Yao's row displacement. A row holds only where it differs from the usual
// target of each column, and every slot records the row that owns it.
type comb struct {
	*dfa
	usual       []int32 // for each column
	base        []int32 // for each row, the slot of column 0
	owner, next []int32 // for each slot; a free one has an owner that is no row
}

type cell struct{ column, next int32 }

func newComb(d *dfa) *comb {
	c := &comb{dfa: d, usual: usualTargets(d), base: make([]int32, d.rows())}
	var filled []int32 // the columns whose usual target is not dead
	for column, target := range c.usual {
		if target != 0 {
			filled = append(filled, int32(column))
		}
	}
	from := 0 // no gap before this slot is tried
	var cells []cell
	for row := range d.rows() {
		if cells = c.unusual(cells[:0], row, filled); len(cells) > 0 {
			from = c.place(row, cells, from)
		}
	}
	c.grow(int(slices.Max(c.base)) + d.columns())
	return c
}

// usualTargets returns for each column a target that most rows have, if there is
// one, by Boyer and Moore's vote, and otherwise the dead state.
func usualTargets(d *dfa) []int32 {
	usual, lead, votes := make([]int32, d.columns()), make([]int, d.columns()), make([]int, d.columns())
	for _, e := range d.a.Edges {
		if lead[e.Symbol] == 0 {
			usual[e.Symbol] = d.row(e.To)
		}
		if lead[e.Symbol]--; usual[e.Symbol] == d.row(e.To) {
			lead[e.Symbol] += 2
		}
	}
	for _, e := range d.a.Edges {
		if usual[e.Symbol] == d.row(e.To) {
			votes[e.Symbol]++
		}
	}
	for column := range usual {
		if 2*votes[column] <= d.rows() {
			usual[column] = 0
		}
	}
	return usual
}

// unusual appends, in order, the cells of a row that must be stored.
func (c *comb) unusual(cells []cell, row int, filled []int32) []cell {
	for _, e := range c.edges(row) {
		if c.row(e.To) != c.usual[e.Symbol] {
			cells = append(cells, cell{e.Symbol, c.row(e.To)})
		}
	}
	for _, column := range filled {
		if row == 0 || len(c.a.On(c.order[row-1], column)) == 0 {
			cells = append(cells, cell{column, 0})
		}
	}
	slices.SortFunc(cells, func(x, y cell) int { return cmp.Compare(x.column, y.column) })
	return cells
}

// place stores a row at the first fit, and returns where the next should begin.
func (c *comb) place(row int, cells []cell, from int) int {
	taken := func(slot int) bool { return slot < len(c.owner) && int(c.owner[slot]) < c.rows() }
	for taken(from) {
		from++
	}
	first := int(cells[0].column)
	base := max(from-first, 0)
	for slices.ContainsFunc(cells, func(x cell) bool { return taken(base + int(x.column)) }) {
		base++
	}
	c.base[row] = int32(base)
	c.grow(base + int(cells[len(cells)-1].column) + 1)
	for _, x := range cells {
		c.owner[base+int(x.column)], c.next[base+int(x.column)] = int32(row), x.next
	}
	return max(from, base-maxProbes)
}

func (c *comb) grow(slots int) {
	for len(c.owner) < slots {
		c.owner, c.next = append(c.owner, int32(c.rows())), append(c.next, 0)
	}
}

func (c *comb) cells() int { return len(c.base) + len(c.owner) + len(c.next) }

func (c *comb) String() string { return c.describe("packed table DFA") }

func (c *comb) Loop(w *Writer, fail string) string { return stepLoop(c, w, fail) }

func (c *comb) Step(w *Writer) string {
	base := w.Ints("base", "gives the slot where each state's row begins. Rows overlap, and state 0 is dead.", c.base, 16)
	owner := w.Ints("owner", "gives the state that each slot belongs to.", c.owner, 16)
	next := w.Ints("next", "gives the next state for each slot.", c.next, 16)
	otherwise := "0"
	if slices.Max(c.usual) != 0 {
		otherwise = w.Ints("usual", "gives the next state for each column where a row has no slot.", c.usual, 16)("c")
	}
	return c.each(func(q string) string {
		return fmt.Sprintf("if slot := %s + c; %s == %s {\n%[3]s = %s\n} else {\n%[3]s = %[5]s\n}", base(q), owner("slot"), q, next("slot"), otherwise)
	})
}
