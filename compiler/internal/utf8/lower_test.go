package utf8

import (
	"testing"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestLowerKeepsClassesAndMinimality(t *testing.T) {
	j := work.New(t.Context(), 1e5, nil)
	edges := []rune{0, 0x7f, 0x7ff, 0xfff, 0xd7ff, 0xe000, 0xfffd, 0xffff, 0x3ffff, 0x10ffff}
	illFormed := []string{"\x80", "\xc0\x80", "\xc2", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xff"}
	for rng := range fatest.Seeds(200) {
		var cuts []ir.Set
		pieces := illFormed
		for range 3 {
			var r [2]rune
			for i := range r {
				r[i] = edges[rng.IntN(len(edges))] + (rng.Int32N(5)-2)<<(3*rng.IntN(4))
				pieces = append(pieces, string(r[i]-1), string(r[i]), string(r[i]+1))
			}
			cuts = append(cuts, ir.NewSet(ir.Range{Lo: min(r[0], r[1]), Hi: max(r[0], r[1])}).Intersect(ir.UTF8.All()))
		}
		symbols, _ := ir.Partition(append(cuts, ir.UTF8.All()))
		a := fatest.Random(rng, ir.DFA, 1+rng.IntN(4), len(symbols))
		a.Symbols = symbols
		a.Final[0] = 2
		a, _ = dfa.Minimize(j, a)
		got, err := Lower(j, a)
		if err != nil || got.Validate() != nil {
			t.Fatal(err, got.Validate())
		}
		for range 200 {
			s := ""
			for range rng.IntN(4) {
				s += pieces[rng.IntN(len(pieces))]
			}
			if x, y := a.Begin().Read(s).Class(), got.Begin().Read(s).Class(); x != y {
				t.Fatalf("%q has class %d, but %d as bytes: %s", s, x, y, fatest.Dump(a))
			}
		}
		if least, _ := dfa.Minimize(j, got); least.States() != got.States() {
			t.Fatalf("%d states, but %d will do: %s", got.States(), least.States(), fatest.Dump(a))
		}
	}
}
