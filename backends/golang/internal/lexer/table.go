package lexer

import (
	"fmt"
	"slices"

	"github.com/fac-lang/fac/backends/golang/internal/code"
)

// maxLiteral is the most numbers that are written as an array. More are packed.
const maxLiteral = 1 << 15

// An array is a generated table of numbers.
type array struct {
	name   string
	values []int32
}

// at returns an expression of type int for an element.
func (a array) at(index string) string {
	if len(a.values) <= maxLiteral {
		return fmt.Sprintf("int(%s[%s])", a.name, index)
	}
	return fmt.Sprintf("%s(%s)", a.name, index)
}

// array declares a table.
func (w *writer) array(a array, doc string) {
	w.line("\n// %s %s", a.name, doc)
	if len(a.values) <= maxLiteral {
		w.line("var %s = [%d]%s%s", a.name, len(a.values), code.UintType(uint64(slices.Max(a.values))), code.Decimal(a.values, 32))
		return
	}
	w.line("%s", code.Packed(a.name, "int", a.values))
}

// step writes the table, and the function that reads it.
func (w *writer) step() {
	d := w.dfa
	column := array{w.private("column"), make([]int32, len(d.Column))}
	for b, c := range d.Column {
		column.values[b] = int32(c)
	}
	w.line("// _@_step returns the state after one more byte. State 0 is dead.")
	w.line("func _@_step(state int, c byte) int {")
	if p := w.pieces; p == nil {
		next := array{w.private("next"), d.Next}
		w.line("return %s\n}", next.at(fmt.Sprintf("state*%d+%s", d.Width, column.at("c"))))
		w.array(next, "has a row for each state.")
	} else {
		index, cells := array{w.private("rows"), p.Index}, array{w.private("pieces"), p.Cells}
		w.line("column := %s", column.at("c"))
		w.line("piece := %s", index.at(fmt.Sprintf("state*%d+column>>%d", p.PerRow, p.Shift)))
		w.line("return %s\n}", cells.at(fmt.Sprintf("piece<<%d+column&%d", p.Shift, 1<<p.Shift-1)))
		w.array(index, fmt.Sprintf("gives each state's row as the numbers of %d pieces.", p.PerRow))
		w.array(cells, fmt.Sprintf("holds the distinct pieces of rows, %d columns each.", 1<<p.Shift))
	}
	w.array(column, "gives each byte's place in a row.")
	w.array(w.accepts(), "gives each state's outcome: 0 for none, a kind, or a case of byTable.")
	if w.Modes != nil {
		w.array(array{w.private("start"), d.Start}, "gives each mode's first state.")
	}
}
