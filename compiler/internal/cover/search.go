// Package cover finds smallest or automata, by Kameda and Weiner's algorithm.
//
// The states of an automaton are grids that between them cover the 1s of its
// language's matrix, and they may as well be prime. So no automaton is smaller
// than the smallest cover. The converse fails: a cover can miss words, as in the
// Waterloo example, so each is checked for its language, and one that falls
// short is extended by the grids that could mend it.
package cover

import (
	"cmp"
	"slices"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/setindex"
	"github.com/fac-lang/fac/compiler/internal/universal"
)

// maxGridWords bounds the memory of the grids that a search has met, at 128 MiB.
const maxGridWords = 1 << 24

// A search looks for sets of prime grids that accept a language.
type search struct {
	x     *universal.Matrix
	cells *cells
	bound int

	// The grids met so far are numbered by their columns.
	columns setindex.Index
	grids   []grid
	room    int     // for more grids
	over    [][]int // the grids that cover each cell, once they are needed

	chosen []int
	spare  bitset.Set
}

type grid struct {
	universal.Grid
	covers bitset.Set // cells
	barred bool       // chosen already, or tried in an earlier branch
}

// newSearch prepares a search, or returns nil if the steps run out.
func newSearch(m meter.Meter, x *universal.Matrix) *search {
	c := newCells(m, x.Table)
	if c == nil {
		return nil
	}
	n := len(c.list)
	return &search{
		x: x, cells: c, over: make([][]int, n), spare: bitset.New(n),
		room:  maxGridWords / (bitset.Words(n+len(x.Rows)+len(x.Columns)) + 24),
		bound: c.bestFooling(m),
	}
}

// smallest tries sizes from the lower bound up, raising the bound as each is
// ruled out. It returns the grids of a smallest automaton, or nil if none has
// fewer than limit states or the steps run out.
func (s *search) smallest(m meter.Meter, limit int) []universal.Grid {
	for ; s.bound < limit; s.bound++ {
		s.chosen = s.chosen[:0]
		switch s.extend(m, s.cells.all(m), s.bound) {
		case accepted:
			return s.lookUp(s.chosen)
		case stopped:
			return nil
		}
	}
	return nil
}

// An outcome is the most that a branch of the search came to.
type outcome int

const (
	noCover outcome = iota
	covered         // but every cover missed a word
	accepted
	stopped
)

// extend adds at most n grids to those chosen, so that they cover the open
// cells and accept the language. It branches on the grids of the loneliest cell.
func (s *search) extend(m meter.Meter, open bitset.Set, n int) outcome {
	first := open.First()
	if first < 0 {
		return s.mend(m, open, n)
	}
	if copy(s.spare, open); s.cells.fooling(m, s.spare, n+1) > n {
		return noCover
	}
	if s.over[first] == nil {
		at := s.cells.list[first]
		s.over[first] = s.fill(m, universal.Gap{Column: at.column, Within: s.x.Rows[at.row]})
	}
	if s.over[first] == nil {
		return stopped
	}
	return s.branch(m, s.over[first], open, n)
}

// mend checks the language of a cover, and branches on the grids that could
// give it a word that it misses.
func (s *search) mend(m meter.Meter, open bitset.Set, n int) outcome {
	part := s.x.Part(m, s.lookUp(s.chosen))
	if part == nil {
		return stopped
	}
	gaps := part.Gaps(m)
	switch {
	case !m.OK():
		return stopped
	case gaps == nil:
		return accepted
	case n == 0:
		return covered
	}
	var candidates []int
	for _, gap := range gaps {
		grids := s.fill(m, gap)
		if grids == nil {
			return stopped
		}
		candidates = append(candidates, grids...)
	}
	slices.Sort(candidates)
	return max(covered, s.branch(m, slices.Compact(candidates), open, n))
}

// branch tries each candidate as the next grid, those that cover most first.
// Once one has led to no cover at all, none that covers less of the open cells
// can. But if it led to covers that missed words, a lesser one may not.
func (s *search) branch(m meter.Meter, candidates []int, open bitset.Set, n int) outcome {
	type option struct {
		grid, left int
		open       bitset.Set
	}
	if !m.Spend(100 + len(candidates)*(3*len(open)+60)) {
		return stopped
	}
	options := make([]option, 0, len(candidates))
	for i, rest := range bitset.Rows(len(candidates), len(s.cells.list)) {
		if g := &s.grids[candidates[i]]; !g.barred {
			copy(rest, open)
			rest.AndNot(g.covers)
			options = append(options, option{candidates[i], rest.Count(), rest})
		}
	}
	slices.SortFunc(options, func(x, y option) int { return cmp.Or(x.left-y.left, x.grid-y.grid) })

	best := noCover
	var hopeless []bitset.Set
	for _, o := range options {
		s.grids[o.grid].barred = true
		m.Spend(len(hopeless) * (len(open)/4 + 3))
		if slices.ContainsFunc(hopeless, func(h bitset.Set) bool { return h.Within(o.open) }) {
			continue
		}
		s.chosen = append(s.chosen, o.grid)
		result := s.extend(m, o.open, n-1)
		if best = max(best, result); best >= accepted {
			break
		}
		if s.chosen = s.chosen[:len(s.chosen)-1]; result == noCover {
			hopeless = append(hopeless, o.open)
		}
	}
	for _, o := range options {
		s.grids[o.grid].barred = false
	}
	return best
}

// fill returns every grid that fits a gap, or nil if steps or room run out.
func (s *search) fill(m meter.Meter, gap universal.Gap) []int {
	found, ok := s.x.Between(m, gap.Column, gap.Within, s.room)
	if !ok {
		return nil
	}
	grids := make([]int, len(found))
	for i, columns := range found {
		if grids[i] = s.number(m, columns); !m.OK() {
			return nil
		}
	}
	return grids
}

// number returns the number of the prime grid with the given columns.
func (s *search) number(m meter.Meter, columns bitset.Set) int {
	i, added := s.columns.Add(columns)
	if m.Spend(30 + 2*len(columns)); added {
		g := s.x.WithColumns(m, s.columns.At(i))
		s.grids = append(s.grids, grid{Grid: g, covers: s.cells.under(m, g)})
		s.room--
	}
	return i
}

func (s *search) lookUp(numbers []int) []universal.Grid {
	grids := make([]universal.Grid, len(numbers))
	for i, number := range numbers {
		grids[i] = s.grids[number].Grid
	}
	return grids
}
