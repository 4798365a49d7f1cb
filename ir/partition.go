package ir

import "slices"

// Partition returns the fewest symbols of which each of the sets is a union,
// and for each set the ascending numbers of its symbols.
func Partition(sets []Set) (symbols []Set, parts [][]int32) {
	var cuts []rune
	for _, s := range sets {
		for _, r := range s {
			cuts = append(cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	// Piece i is the characters from cuts[i] up to cuts[i+1].
	pieces := func(s Set, visit func(piece int)) {
		for _, r := range s {
			for i, _ := slices.BinarySearch(cuts, r.Lo); cuts[i] <= r.Hi; i++ {
				visit(i)
			}
		}
	}

	// Each set moves its pieces out of their groups, into a new group for
	// each old one. Group 0 is what no set holds.
	type group struct{ splitBy, into int32 }
	groupOf := make([]int32, len(cuts))
	groups := []group{{}}
	for i, s := range sets {
		pieces(s, func(piece int) {
			g := groupOf[piece]
			if groups[g].splitBy != int32(i+1) {
				groups[g] = group{int32(i + 1), int32(len(groups))}
				groups = append(groups, group{})
			}
			groupOf[piece] = groups[g].into
		})
	}

	symbolOf := make([]int32, len(groups)) // counted from 1
	opens := make([]bool, len(cuts))       // whether a piece is the first of its symbol
	for piece, g := range groupOf {
		if g == 0 {
			continue
		}
		if symbolOf[g] == 0 {
			symbols = append(symbols, nil)
			symbolOf[g], opens[piece] = int32(len(symbols)), true
		}
		symbol := &symbols[symbolOf[g]-1]
		*symbol = append(*symbol, Range{cuts[piece], cuts[piece+1] - 1})
	}

	parts = make([][]int32, len(sets))
	for i, s := range sets {
		pieces(s, func(piece int) {
			if opens[piece] {
				parts[i] = append(parts[i], symbolOf[groupOf[piece]]-1)
			}
		})
	}
	return symbols, parts
}
