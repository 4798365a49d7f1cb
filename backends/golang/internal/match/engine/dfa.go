package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// maxVariables is the most states of an MDFA that have a variable each. More
// would not stay in registers, and go in an array. A hasher has at most 15.
const maxVariables = 15

// A dfa is what the deterministic engines share. Row 0 is the dead state, and
// row r+1 is state order[r]. Generated code holds a row times scale.
type dfa struct {
	*alphabet
	a        *ir.Automaton
	order    []int32
	position []int32
	scale    int
}

func newDFA(a *ir.Automaton, order []int32) *dfa {
	return &dfa{alphabet: newAlphabet(a), a: a, order: order, position: positions(order), scale: 1}
}

func (d *dfa) rows() int { return len(d.order) + 1 }

// row returns the row of a state.
func (d *dfa) row(s int32) int32 { return d.position[s] + 1 }

// edges returns the edges that leave a row.
func (d *dfa) edges(row int) []ir.Edge {
	if row == 0 {
		return nil
	}
	return d.a.From(d.order[row-1])
}

// dense returns the next row for each row and column.
func (d *dfa) dense() []int32 {
	next := make([]int32, d.rows()*d.columns())
	for row := range d.rows() {
		for _, e := range d.edges(row) {
			next[row*d.columns()+int(e.Symbol)] = d.row(e.To)
		}
	}
	return next
}

// describe names an engine's kind of table and its size.
func (d *dfa) describe(kind string) string {
	text := kind + " of " + count(d.a.States(), "state")
	if !d.bytewise() {
		text += " over characters"
	}
	if len(d.a.Start) > 1 {
		text += fmt.Sprintf(", %d side by side", len(d.a.Start))
	}
	return text
}

// inArray reports whether the states are the elements of an array q.
func (d *dfa) inArray() bool { return len(d.a.Start) > maxVariables }

// State implements [Engine].
func (d *dfa) State() State {
	start := []string{"0"}
	if len(d.a.Start) > 0 {
		start = formatEach(len(d.a.Start), func(i int) string { return strconv.Itoa(int(d.row(d.a.Start[i])) * d.scale) })
	}
	s := State{Type: "int", Start: start, Dead: slices.Repeat([]string{"0"}, len(start)), Count: d.a.States(), Scale: d.scale}
	if d.inArray() {
		s.Type = fmt.Sprintf("[%d]int", len(start))
		s.Start, s.Dead = []string{s.Type + "{" + strings.Join(start, ", ") + "}"}, []string{s.Type + "{}"}
	}
	s.Vars = variables("q", len(s.Start))
	return s
}

// each returns a statement for each of the states that run side by side.
func (d *dfa) each(statement func(q string) string) string {
	if d.inArray() {
		return "for k := range q {\n" + statement("q[k]") + "\n}\n"
	}
	vars := d.State().Vars
	return join(len(vars), "\n", func(i int) string { return statement(vars[i]) }) + "\n"
}

// Dead implements [Stepper].
func (d *dfa) Dead() string {
	s := d.State()
	if d.inArray() {
		return "q == (" + s.Dead[0] + ")"
	}
	return strings.Join(s.Vars, "|") + " == 0"
}

// Accepts implements [Engine], for states whose final ones come last.
func (d *dfa) Accepts(w *Writer) string {
	first := slices.IndexFunc(d.order, func(s int32) bool { return d.a.Final[s] != 0 })
	if first < 0 {
		first = len(d.order)
	}
	highest := d.State().List()
	if d.inArray() {
		w.Import("slices")
		highest = "slices.Max(q[:])"
	} else if len(d.a.Start) > 1 {
		highest = "max(" + highest + ")"
	}
	return fmt.Sprintf("%s >= %d", highest, (first+1)*d.scale)
}

// rowOf returns the expression for the row that a variable holds.
func (d *dfa) rowOf(q string) string {
	if d.scale == 1 {
		return q
	}
	return fmt.Sprintf("%s/%d", q, d.scale)
}

// Class implements [Engine].
func (d *dfa) Class(w *Writer, typ string) string {
	classes := make([]int32, d.rows())
	for i, s := range d.order {
		classes[i+1] = d.a.Final[s]
	}
	class := w.Ints("class", "gives the class of each state.", classes, 16)
	if len(d.a.Start) <= 1 {
		return fmt.Sprintf("return %s(%s)\n", typ, class(d.rowOf("q")))
	}
	return "lowest := 0\n" + d.each(func(q string) string { return keepLowest(class(d.rowOf(q))) }) + "return " + typ + "(lowest)\n"
}

// keepLowest returns a statement that keeps the lowest class other than 0.
func keepLowest(class string) string {
	return fmt.Sprintf("if c := %s; c != 0 && (lowest == 0 || c < lowest) {\nlowest = c\n}", class)
}

// Hash implements [Engine].
func (d *dfa) Hash(w *Writer) string {
	n := len(d.order)
	digit := func(q string) string { return fmt.Sprintf("(%s+%d)%%%d", d.rowOf(q), n, n+1) }
	if n == 0 {
		digit = d.rowOf // only the dead state
	} else if !slices.IsSorted(d.order) {
		number := w.Ints("number", "gives the number that each state was written with.", append([]int32{int32(n)}, d.order...), 16)
		digit = func(q string) string { return number(d.rowOf(q)) }
	}
	vars, weight := d.State().Vars, uint64(1)
	return join(len(vars), " + ", func(i int) string {
		term := "uint64(" + digit(vars[i]) + ")"
		if i > 0 {
			weight *= uint64(n + 1)
			term += fmt.Sprint("*", weight)
		}
		return term
	})
}
