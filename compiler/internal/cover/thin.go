package cover

import (
	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/universal"
)

// Thin takes grids that accept the language, and drops one after another while
// they still do. Only a grid whose cells are all covered twice is worth a check.
func (s *search) Thin(m meter.Meter, grids []universal.Grid) []universal.Grid {
	part := s.x.Part(m, grids)
	if part == nil {
		return grids
	}
	covers, times := make([]bitset.Set, len(grids)), make([]int, len(s.cells.list))
	for i, g := range grids {
		covers[i] = s.cells.under(m, g)
		for c := range covers[i].All() {
			times[c]++
		}
	}
	var kept []universal.Grid
	omitted := bitset.New(len(grids))
	for i, g := range grids {
		needed := !m.OK()
		for c := range covers[i].All() {
			needed = needed || times[c] == 1
		}
		if omitted.Add(i); needed || !part.AcceptsWithout(m, omitted) {
			omitted.Remove(i)
			kept = append(kept, g)
			continue
		}
		for c := range covers[i].All() {
			times[c]--
		}
	}
	return kept
}
