package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// maxDistances is the most shifts of the whole set that a looped step makes.
const maxDistances = 8

// looped is the bit-parallel engine for any number of words. The edges that
// span one of the commonest distances are shifts of the whole set. The others
// are listed for each column and state, a word of targets at a time, and cost
// nothing while their state is not active.
type looped struct {
	*sets
	distances []int32
	listed    int // how many edges no shift takes
}

func newLooped(s *sets) parallelEngine {
	e := &looped{sets: s, listed: len(s.a.Edges)}
	if s.a.Mode == ir.And { // where a missing edge has an effect too
		return e
	}
	edges := map[int32]int{}
	for from := range int32(s.a.States()) {
		for _, edge := range s.a.From(from) {
			edges[edge.To-from]++
		}
	}
	common := slices.SortedFunc(maps.Keys(edges), func(x, y int32) int { return cmp.Or(edges[y]-edges[x], int(x-y)) })
	for _, d := range common[:min(len(common), maxDistances)] {
		// A shift pays if its masks have a bit or two in the average word, and
		// it takes a fair share of the edges.
		if edges[d] >= s.words*s.columns() && edges[d]*4*maxDistances >= e.listed {
			e.distances, e.listed = append(e.distances, d), e.listed-edges[d]
		}
	}
	return e
}

func (e *looped) cost() int {
	const perWord = 8
	return perWord*e.words*(len(e.distances)+2) + perWord*e.listed/e.columns()
}

func (e *looped) String() string {
	return e.describe(count(len(e.distances), "shift") + " and " + count(e.listed, "listed transition"))
}

func (e *looped) State() State {
	typ := fmt.Sprintf("[%d]uint64", e.words)
	var start []string
	for k, word := range e.setOf(e.a.Start) {
		if word != 0 {
			start = append(start, fmt.Sprintf("%d: %#x", k, word))
		}
	}
	return State{
		Vars: []string{"x"}, Type: typ, Count: e.a.States(), Words: e.words, Linear: e.a.Mode.Linear(),
		Start: []string{typ + "{" + strings.Join(start, ", ") + "}"}, Dead: []string{typ + "{}"},
	}
}

func (e *looped) Step(w *Writer) string {
	text := fmt.Sprintf("var y [%d]uint64\n", e.words)
	for _, d := range e.distances {
		text += e.shift(w, d)
	}
	if e.listed > 0 || len(e.distances) == 0 {
		text += e.lists(w)
	}
	return text + "x = y\n"
}

// shift returns statements that add to y the targets at one distance.
func (e *looped) shift(w *Writer, distance int32) string {
	masks := make([]uint64, e.columns()*e.words)
	for from := range int32(e.a.States()) {
		for _, edge := range e.a.From(from) {
			if edge.To-from == distance {
				masks[int(edge.Symbol)*e.words+int(from/64)] |= bit(from)
			}
		}
	}
	row, mask := w.Rows("shift", "holds for each column the states whose transitions are one shift.", masks, e.words, "c")

	// Word k moves to word k+whole, and its high bits spill into the next.
	whole, by := int(distance>>6), distance&63
	lo, hi := max(0, -whole), min(e.words, e.words-whole)
	target := "k"
	if whole != 0 {
		target = fmt.Sprintf("k%+d", whole)
	}
	head := fmt.Sprintf("{ // from each state n to state n%+d\n%s", distance, row)
	loop := fmt.Sprintf("for k := %d; k < %d; k++ {\n", lo, hi)
	if by == 0 {
		return fmt.Sprintf("%s%sy[%s] %s= x[k] & %s\n}\n}\n", head, loop, target, e.operator(), mask("k"))
	}
	spill, last := "uint64(0)", ""
	if lo > 0 {
		spill = fmt.Sprintf("(x[%d] & %s) >> %d", lo-1, mask(fmt.Sprint(lo-1)), 64-by)
	}
	if whole < 0 {
		last = fmt.Sprintf("y[%d] %s= spill\n", hi+whole, e.operator())
	}
	return fmt.Sprintf("%sspill := %s\n%sword := x[k] & %s\ny[%s] %s= word<<%d | spill\nspill = word >> %d\n}\n%s}\n",
		head, spill, loop, mask("k"), target, e.operator(), by, 64-by, last)
}

// A listing holds the edges that no shift takes. The lists are in order of
// column and state, and a state's is found by counting bits in the sources.
type listing struct {
	sources []uint64 // for each column and word, the states that have a list
	rank    []int32  // for each column and word, how many lists come before
	first   []int32  // for each list, its first entry
	word    []int32  // for each entry, which word of the set it is
	targets []uint64 // and its bits
}

func (e *looped) listing() listing {
	l := listing{sources: make([]uint64, e.columns()*e.words)}
	for i := range l.sources {
		l.rank = append(l.rank, int32(len(l.first)))
		column, low := int32(i/e.words), int32(i%e.words*64)
		for from := low; from < min(low+64, int32(e.a.States())); from++ {
			begin := len(l.word)
			for _, edge := range e.a.On(from, column) {
				if slices.Contains(e.distances, edge.To-from) {
					continue
				}
				if len(l.word) == begin || l.word[len(l.word)-1] != edge.To/64 {
					l.word, l.targets = append(l.word, edge.To/64), append(l.targets, 0)
				}
				l.targets[len(l.targets)-1] |= bit(edge.To)
			}
			if len(l.word) > begin {
				l.sources[i] |= bit(from)
				l.first = append(l.first, int32(begin))
			}
		}
	}
	l.first = append(l.first, int32(len(l.word)))
	return l
}

// lists returns statements that combine y with the listed targets.
func (e *looped) lists(w *Writer) string {
	w.Import("math/bits")
	l, at := e.listing(), fmt.Sprintf("c*%d+k", e.words)
	sources := w.Words("sources", "holds for each column the states that have a list of targets.", l.sources)(at)
	rank := w.Ints("rank", "gives for each column and word of states how many lists come before.", l.rank, 16)(at)
	first := w.Ints("list", "gives the first entry of each list.", l.first, 16)
	word := w.Ints("word", "gives the word of the next set that each entry is for.", l.word, 16)("entry")
	targets := w.Words("targets", "gives the states of each entry.", l.targets)("entry")

	entries := fmt.Sprintf("for entry, end := %s, %s; entry < end; entry++ {\n", first("list"), first("list+1"))
	before, unlisted, apply := "", "", fmt.Sprintf("%sy[%s] %s= %s\n}\n", entries, word, e.operator(), targets)
	if e.a.Mode == ir.And {
		before = "for k := range y {\ny[k] = ^y[k]\n}\n"
		unlisted = "if x[k]&^sources != 0 {\nclear(y[:]) // an active state has no target\n}\n"
		apply = fmt.Sprintf("var common [%d]uint64\n%scommon[%s] = y[%[3]s] & %s\n}\ny = common\n", e.words, entries, word, targets)
	}
	return fmt.Sprintf(`%sfor k := range x {
			sources := %s
			%sfor active := x[k] & sources; active != 0; active &= active - 1 {
				list := %s + bits.OnesCount64(sources&(active&-active-1))
				%s}
		}
		`, before, sources, unlisted, rank, apply)
}

func (e *looped) Dead() string { return "x == (" + e.State().Dead[0] + ")" }

func (e *looped) Loop(w *Writer, fail string) string { return e.loop(e, w, fail) }

// Accepts spells out the test, unless too many words have a part in it.
func (e *looped) Accepts(w *Writer) string {
	deciding := e.deciding()
	if len(slices.DeleteFunc(slices.Clone(deciding), func(word uint64) bool { return word == 0 })) <= maxUnrolledWords {
		return e.verdict(w, e.masked(func(k int) string { return fmt.Sprintf("x[%d]", k) }))
	}
	mask := w.Words("deciding", "holds the states that decide whether a set accepts.", deciding)
	return e.verdict(w, w.Declare("fold", fmt.Sprint(e.a.Mode, deciding), func(name string) string {
		return fmt.Sprintf(`// %s folds the active states that decide acceptance into one word.
			func %[1]s(x *[%d]uint64) (word uint64) {
				for k := range x {
					word %s= x[k] & %s
				}
				return word
			}
			`, name, e.words, e.folder(), mask("k"))
	})+"(&x)")
}

func (e *looped) Class(w *Writer, typ string) string { return e.class(w, typ, "&x") }

func (e *looped) Hash(*Writer) string { return "x[0]" }
