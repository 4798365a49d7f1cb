package engine

import (
	"fmt"
	"slices"
	"strconv"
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

	// In one expression the loads come first, which saves the compiler a move for
	// each shift.
	steps := func(indexes ...string) string {
		return e.each(func(q string) string {
			next := q
			for _, i := range indexes {
				next = fmt.Sprintf("%s >> (%s & 63)", row("s["+i+"]"), next)
			}
			return q + " = " + next
		})
	}
	live := strings.Join(e.State().Vars, "|")
	if len(e.a.Start) > 1 {
		live = "(" + live + ")"
	}
	block := func(size int) string {
		text := ""
		for four := range slices.Chunk(formatEach(size, strconv.Itoa), 4) {
			text += steps(four...)
		}
		return text + exit(live+"&63 == 0", fail) + fmt.Sprintf("s = s[%d:]\n", size)
	}
	text := ""
	if q, ok := e.keptByASCII(words); ok {
		load := func(i int) string { return fmt.Sprintf("%s(s[%d:%d])", w.Load(), 8*i, 8*i+8) }
		text = fmt.Sprintf(`for len(s) >= 32 {
				if q&63 == %d { // ASCII leaves this state as it is
					const highs = 0x8080808080808080
					for len(s) > 64 && %s&highs == 0 && (%s)&highs == 0 {
						s = s[32:]
					}
				}
				_ = s[31] // one bounds check for all
				%s}
			`, q, load(0), join(3, "|", func(i int) string { return load(i + 1) }), block(32))
	}
	return text + fmt.Sprintf("for len(s) >= 8 {\n%s}\nfor i := range len(s) {\n%s}\n", block(8), steps("i")) +
		e.each(func(q string) string { return q + " &= 63" })
}

// keptByASCII returns a live state that no ASCII byte leaves, if there is one
// and no other state runs beside it.
func (e shift) keptByASCII(words []uint64) (q uint64, ok bool) {
	for q = fieldBits; q < uint64(e.rows()*fieldBits) && len(e.a.Start) == 1; q += fieldBits {
		if !slices.ContainsFunc(words[:utf8.RuneSelf], func(word uint64) bool { return word>>q&63 != q }) {
			return q, true
		}
	}
	return 0, false
}
