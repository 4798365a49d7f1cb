package dfa

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// maxPairCells bounds the table of pairs and its lists at 512 MiB, which is
// about 7,000 states over two symbols.
const maxPairCells = 1 << 27

// hopcroftUllman is the table-filling algorithm of Hopcroft and Ullman (1979).
// It looks at each pair of states once, and marks it if the two have different
// classes, or a symbol leads them to a marked pair. Otherwise the pair joins
// the lists of the pairs that it leads to, and is marked if one of them ever
// is. Time and memory are O(n²) for each symbol.
func hopcroftUllman(j *work.Job, a *ir.Automaton, t *tables) ([]int32, error) {
	n := int32(a.States())
	// A pair is a cell, and two more for each edge of its second state.
	links := int64(0)
	for s := range n {
		links += int64(s) * int64(len(a.From(s)))
	}
	if int64(n)*int64(n)/2+2*links > maxPairCells {
		return nil, errTooSlow
	}
	p := pairs{a: a, cells: make([]int32, pairOf(n, 0)), links: make([]link, 1, 1+links), t: t}
	for s := range n {
		for u := range s {
			if a.Final[s] != a.Final[u] {
				p.cells[pairOf(s, u)] = marked
			}
		}
	}
	if t != nil {
		t.beginPairs(p.isMarked)
	}
	pace := pacer{job: j, stage: minimizing}
	for s := range n {
		for u := range s {
			if !p.isMarked(s, u) {
				p.examine(s, u)
			}
		}
		if err := pace.step(int(s), int(s)); err != nil {
			return nil, err
		}
	}
	if t != nil {
		t.endPairs(p.isMarked)
	}

	block := make([]int32, n)
	for s := range n {
		for block[s] < s && p.isMarked(s, block[s]) {
			block[s]++
		}
	}
	return block, nil
}

// pairs is the triangular table. A cell is marked, or the head of its list.
type pairs struct {
	a     *ir.Automaton
	cells []int32
	links []link // link 0 ends every list
	t     *tables
}

type link struct{ pair, next int32 }

const marked = -1

func pairOf(s, u int32) int32 {
	s, u = max(s, u), min(s, u)
	return s*(s-1)/2 + u
}

func (p *pairs) isMarked(s, u int32) bool { return s != u && p.cells[pairOf(s, u)] == marked }

func (p *pairs) examine(s, u int32) {
	if p.t != nil {
		p.t.pair(s, u, p.isMarked)
	}
	x, y := p.a.From(s), p.a.From(u)
	// No state is dead, so an edge that the other state lacks tells them apart.
	if !slices.EqualFunc(x, y, func(e, f ir.Edge) bool { return e.Symbol == f.Symbol && !p.isMarked(e.To, f.To) }) {
		p.mark(pairOf(s, u))
		return
	}
	for i := range x {
		if x[i].To != y[i].To {
			list := &p.cells[pairOf(x[i].To, y[i].To)]
			p.links = append(p.links, link{pairOf(s, u), *list})
			*list = int32(len(p.links)) - 1
		}
	}
}

// mark marks a pair, the pairs on its list, those on their lists, and so on.
func (p *pairs) mark(pair int32) {
	lists := []int32{p.cells[pair]}
	for p.cells[pair] = marked; len(lists) > 0; {
		i := lists[len(lists)-1]
		for lists = lists[:len(lists)-1]; i != 0; i = p.links[i].next {
			if waiting := p.links[i].pair; p.cells[waiting] != marked {
				lists, p.cells[waiting] = append(lists, p.cells[waiting]), marked
				if p.t != nil {
					p.t.pairFollows(waiting)
				}
			}
		}
	}
}
