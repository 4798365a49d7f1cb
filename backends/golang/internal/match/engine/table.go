package engine

import "fmt"

// maxDenseCells is the size of table past which rows are packed, if that saves
// half. Below it the table stays in cache, and its source under a megabyte.
const maxDenseCells = 1 << 17

// A table is the plain engine: a row for each state and a column for each
// symbol. States are multiplied by the width of a row beforehand, so a step is
// an addition and a load.
type table struct{ *dfa }

func newTable(d *dfa) Stepper {
	cells := d.rows() * d.columns()
	if cells > maxDenseCells {
		if c := newComb(d); 2*c.cells() < cells {
			return c
		}
	}
	if cells <= maxDenseCells { // beyond, the wider numbers cost more than the multiplication
		d.scale = d.columns()
	}
	return table{d}
}

func (t table) String() string { return t.describe("table DFA") }

func (t table) Loop(w *Writer, fail string) string { return stepLoop(t, w, fail) }

func (t table) Step(w *Writer) string {
	cells := t.dense()
	for i := range cells {
		cells[i] *= int32(t.scale)
	}
	doc, index := "A state is the index of its row, and 0 is dead.", "%s+c"
	if t.scale != t.columns() {
		doc, index = "State 0 is dead.", fmt.Sprintf("%%s*%d+c", t.columns())
	}
	next := w.Ints("next", "gives the next state for each state and column. "+doc, cells, t.columns())
	return t.each(func(q string) string { return q + " = " + next(fmt.Sprintf(index, q)) })
}
