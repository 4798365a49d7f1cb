package ir_test

import (
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"testing"
	"unicode"

	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

// randomSet returns a set of characters below 64, and the same as bits.
func randomSet(rng *rand.Rand) (ir.Set, uint64) {
	var ranges []ir.Range
	var bits uint64
	for range rng.IntN(6) {
		lo := rng.Int32N(56)
		r := ir.Range{Lo: lo, Hi: lo + rng.Int32N(9)}
		ranges, bits = append(ranges, r), bits|(1<<(r.Hi-r.Lo+1)-1)<<r.Lo
	}
	return ir.NewSet(ranges...), bits
}

func bitsOf(t *testing.T, s ir.Set) (bits uint64) {
	t.Helper()
	for i := 1; i < len(s); i++ {
		if s[i-1].Hi+1 >= s[i].Lo {
			t.Fatalf("the ranges of %v touch", s)
		}
	}
	for c := range rune(64) {
		if s.Contains(c) {
			bits |= 1 << c
		}
	}
	return bits
}

func TestSetOperations(t *testing.T) {
	for rng := range fatest.Seeds(500) {
		s, x := randomSet(rng)
		u, y := randomSet(rng)
		got := []uint64{bitsOf(t, s), bitsOf(t, ir.Union(s, u)), bitsOf(t, s.Intersect(u)), bitsOf(t, s.Minus(u))}
		if want := []uint64{x, x | y, x & y, x &^ y}; !slices.Equal(got, want) {
			t.Fatalf("%v and %v: got %x, want %x", s, u, got, want)
		}
	}
}

func TestPartitionIsCoarsest(t *testing.T) {
	for rng := range fatest.Seeds(300) {
		sets := make([]ir.Set, rng.IntN(6))
		var membership [64]uint
		for i := range sets {
			sets[i], _ = randomSet(rng)
			for c := range rune(64) {
				if sets[i].Contains(c) {
					membership[c] |= 1 << i
				}
			}
		}
		kinds := slices.Compact(slices.Sorted(slices.Values(append(membership[:], 0))))
		symbols, parts := ir.Partition(sets)
		if len(symbols) != len(kinds)-1 {
			t.Fatalf("%v: got %d symbols, want %d", sets, len(symbols), len(kinds)-1)
		}
		for i, part := range parts {
			var whole ir.Set
			for _, symbol := range part {
				whole = ir.Union(whole, symbols[symbol])
			}
			if !slices.Equal(whole, sets[i]) {
				t.Fatalf("the parts of %v make %v", sets[i], whole)
			}
		}
	}
}

func parseClass(t *testing.T, e ir.Encoding, class string) ir.Set {
	t.Helper()
	// The group keeps the parser from turning [Aa] into a folded letter.
	re, err := syntax.Parse(class+`|[\x{d800}-\x{d802}]`, syntax.Perl)
	if err != nil {
		t.Fatalf("%s: %v", class, err)
	}
	switch re.Op {
	case syntax.OpAnyChar:
		return e.All()
	case syntax.OpAnyCharNotNL:
		return e.All().Minus(ir.Char('\n'))
	}
	var s ir.Set
	for pair := range slices.Chunk(re.Rune, 2) {
		s = append(s, ir.Range{Lo: pair[0], Hi: pair[1]})
	}
	return s.Intersect(e.All())
}

func TestClassReadsBack(t *testing.T) {
	check := func(e ir.Encoding, s ir.Set) {
		t.Helper()
		if got := parseClass(t, e, e.Class(s)); !slices.Equal(got, s) {
			t.Errorf("%.80s is not the set that it was written from", e.Class(s))
		}
	}
	for rng := range fatest.Seeds(300) {
		s, _ := randomSet(rng)
		shift := []rune{0, 32, 64, 190}[rng.IntN(4)]
		for i := range s {
			s[i].Lo, s[i].Hi = s[i].Lo+shift, s[i].Hi+shift
		}
		for _, e := range []ir.Encoding{ir.UTF8, ir.Bytes} {
			check(e, s)
			check(e, e.All().Minus(s))
		}
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, table := range tables {
			var ranges []ir.Range
			add := func(lo, hi, stride rune) {
				if stride == 1 {
					ranges = append(ranges, ir.Range{Lo: lo, Hi: hi})
				}
				for c := lo; c <= hi && stride > 1; c += stride {
					ranges = append(ranges, ir.Range{Lo: c, Hi: c})
				}
			}
			for _, r := range table.R16 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
			for _, r := range table.R32 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
			check(ir.UTF8, ir.NewSet(ranges...).Intersect(ir.UTF8.All()))
		}
	}
}

func TestClassIsShort(t *testing.T) {
	for _, class := range []string{`[a-z]`, `[^"]`, `[01]`, `[\t\n\r ]`, `[\pL]`, `[\pL0-9_]`, `[^\pL]`, `[\p{Greek}]`, `[\-\]]`} {
		if got := ir.UTF8.Class(parseClass(t, ir.UTF8, class)); got != class {
			t.Errorf("got %s, want %s", got, class)
		}
	}
}
