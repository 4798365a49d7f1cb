package engine

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	fieldBits = 6 // enough for a shift count
	fullRows  = 64 / fieldBits

	// shortBits is what remains of a word for one more row, which can lead only
	// to the rows whose counts fit there.
	shortBits = 64 % fieldBits

	// maxShiftStarts is the most states that shift side by side. Beyond it the
	// shifts outnumber the processor's units for them.
	maxShiftStarts = 3
)

// shift is Per Vognsen's shift DFA. The next states of all states on one byte
// are fields of one word, and a state is the position of its field. The load
// depends only on the input, so a step waits for nothing but one shift.
type shift struct{ *dfa }

func newShift(d *dfa) (Engine, bool) {
	if !d.bytewise() || d.rows() > fullRows+1 || len(d.a.Start) > maxShiftStarts {
		return nil, false
	}
	order := d.order
	if d.rows() > fullRows {
		if order = shortLast(d); order == nil {
			return nil, false
		}
	}
	d = newDFA(d.a, order)
	d.scale = fieldBits
	return shift{d}, true
}

// shortLast returns an order that ends with a state whose targets all fit in
// the short field, or nil if there is none.
func shortLast(d *dfa) []int32 {
	const maxTargets = (1<<shortBits - 1) / fieldBits
	for _, last := range slices.Backward(d.order) {
		var targets []int32
		for _, arc := range d.a.Arcs(last) {
			targets = append(targets, arc.To)
		}
		if len(targets) <= maxTargets && !slices.Contains(targets, last) {
			rest := slices.DeleteFunc(slices.Clone(d.order), func(s int32) bool { return s == last || slices.Contains(targets, s) })
			return slices.Concat(targets, rest, []int32{last})
		}
	}
	return nil
}

func (e shift) String() string { return e.describe("shift DFA") }

func (e shift) State() State {
	s := e.dfa.State()
	s.Type = "uint64"
	return s
}

func (e shift) Accepts(*Writer) string {
	var finals uint64
	for s, class := range e.a.Final {
		finals |= uint64(min(class, 1)) << (e.row(int32(s)) * fieldBits)
	}
	vars := e.State().Vars
	return join(len(vars), " || ", func(i int) string { return fmt.Sprintf("uint64(%#x)>>%s&1 != 0", finals, vars[i]) })
}

func (e shift) Loop(w *Writer, fail string) string {
	next, words := e.dense(), make([]uint64, len(e.lead))
	for b, column := range e.lead {
		for row := range e.rows() {
			words[b] |= uint64(next[row*e.columns()+int(column)]) * fieldBits << (row * fieldBits)
		}
	}
	row := w.Words("rows", "holds for each byte the next state of every state, six bits each. "+
		"A state is the position of its bits, and 0 is dead.", words)
	step := func(index string) string {
		return e.each(func(q string) string { return fmt.Sprintf("%s = %s >> (%[1]s & 63)", q, row("s["+index+"]")) })
	}
	live := strings.Join(e.State().Vars, "|")
	if len(e.a.Start) > 1 {
		live = "(" + live + ")"
	}
	return fmt.Sprintf(`for len(s) >= 8 {
			%sif %s&63 == 0 {
				%s
			}
			s = s[8:]
			%s}
		for i := range len(s) {
			%s}
		%s`, join(8, "", func(i int) string { return step(fmt.Sprint(i)) }), live, fail, e.skipASCII(w, words),
		step("i"), e.each(func(q string) string { return q + " &= 63" }))
}

// skipASCII returns statements that pass over blocks of ASCII in a state that
// no ASCII byte leaves, if there is one.
func (e shift) skipASCII(w *Writer, words []uint64) string {
	for q := uint64(fieldBits); q < uint64(e.rows()*fieldBits) && len(e.a.Start) == 1; q += fieldBits {
		if !slices.ContainsFunc(words[:utf8.RuneSelf], func(word uint64) bool { return word>>q&63 != q }) {
			return fmt.Sprintf(`for len(s) >= 32 && (%s(s)|%[1]s(s[8:])|%[1]s(s[16:])|%[1]s(s[24:]))&0x8080808080808080 == 0 && q&63 == %d {
					s = s[32:] // ASCII leaves this state as it is
				}
				`, w.Load(), q)
		}
	}
	return ""
}
