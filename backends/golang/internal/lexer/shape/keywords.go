package shape

import (
	"slices"
	"unicode/utf8"
)

const (
	// MaxKeyword is the longest keyword that leaves the DFA: two machine words.
	MaxKeyword = 16

	// maxKeywords bounds the table of one identifier state.
	maxKeywords = 1 << 13

	// minKeywordStates is the fewest states that are worth a hash probe for
	// every identifier.
	minKeywordStates = 2

	// maxIdentifiers bounds the looping states that are tried as identifiers.
	maxIdentifiers = 64

	// CaseBit is the bit by which the two cases of an ASCII letter differ.
	CaseBit = 0x20
)

// A Keyword is a word that looks like an identifier, but has another kind.
type Keyword struct {
	Text string
	Fold string // CaseBit where Text has a small letter that may be a capital, else 0
	Kind int
}

// An identifier is a looping state that stands in for the states which spell
// keywords. These differ from it only in the kinds that they and their like
// give, so the fast code can run without them, and look the text up at the end.
type identifier struct {
	state    int32
	merged   map[int32]bool // whether it stands in for each state that was tried
	unsure   ByteSet        // bytes outside ASCII on which one of those differs from it
	keywords *Keywords
}

// identifiers finds the identifiers of the mode that begins at start.
func (d *DFA) identifiers(start int32) []*identifier {
	short, border := d.shortStates(start)
	var found []*identifier
	border = slices.DeleteFunc(border, func(q int32) bool { return !d.plain(q) || !slices.Contains(d.row(q), q) })
	for _, q := range border[:min(len(border), maxIdentifiers)] {
		id := &identifier{state: q, merged: map[int32]bool{}}
		states := 0
		for _, k := range short {
			if id.merged[k] = d.resembles(k, id); id.merged[k] {
				states++
				id.unsure = id.unsure.Union(Where(func(b byte) bool { return d.Step(k, b) != d.Step(q, b) }).Minus(ASCII))
			}
		}
		if states < minKeywordStates {
			continue
		}
		// Many words for few states are a pattern such as [a-z]{2}, not keywords.
		if words, ok := d.spell(start, id, short, min(4*states, maxKeywords)); ok {
			if id.keywords = hashKeywords(words); id.keywords != nil {
				found = append(found, id)
			}
		}
	}
	return found
}

// shortStates returns the states that only words of at most MaxKeyword bytes
// reach, each before its predecessors, and the other states that they lead to.
func (d *DFA) shortStates(start int32) (short, border []int32) {
	waiting := map[int32]int{} // edges into each state that are still to be followed
	seen := []int32{start}
	for i := 0; i < len(seen); i++ {
		for _, to := range d.row(seen[i]) {
			if to != 0 {
				if waiting[to]++; waiting[to] == 1 && to != start {
					seen = append(seen, to)
				}
			}
		}
	}
	if start == 0 || waiting[start] > 0 {
		return nil, nil
	}
	touched := map[int32]bool{}
	for level, depth := []int32{start}, 0; depth <= MaxKeyword; depth++ {
		short = append(short, level...)
		var next []int32
		for _, q := range level {
			for _, to := range d.row(q) {
				if to == 0 {
					continue
				}
				touched[to] = true
				if waiting[to]--; waiting[to] == 0 {
					next = append(next, to)
				}
			}
		}
		level = next
	}
	slices.Reverse(short)
	return short, slices.DeleteFunc(seen, func(q int32) bool { return !touched[q] || waiting[q] == 0 })
}

// resembles reports whether id can stand in for k, given the answers for the
// successors of k.
func (d *DFA) resembles(k int32, id *identifier) bool {
	if !d.plain(k) {
		return false
	}
	for b := range byte(utf8.RuneSelf) {
		got, want := d.Step(k, b), d.Step(id.state, b)
		if got != want && (want != id.state || !id.merged[got]) {
			return false
		}
	}
	return true
}

// spell lists the words for which id would give the wrong kind, if there are at
// most limit.
func (d *DFA) spell(start int32, id *identifier, short []int32, limit int) ([]Keyword, bool) {
	differs := func(q int32) bool { return id.merged[q] && d.Accept[q] != d.Accept[id.state] }
	useful := map[int32]bool{}
	for _, q := range short {
		useful[q] = differs(q) || slices.ContainsFunc(d.row(q), func(to int32) bool { return useful[to] })
	}
	var words []Keyword
	var visit func(q int32, text, fold []byte)
	visit = func(q int32, text, fold []byte) {
		if differs(q) {
			words = append(words, Keyword{string(text), string(fold), d.outcome(q).Kind})
		}
		for i := 0; i < 256 && len(words) <= limit; i++ {
			b := byte(i)
			to := d.Step(q, b)
			switch {
			case !useful[to] || id.merged[q] && id.unsure.Has(b):
			case b|CaseBit < 'a' || b|CaseBit > 'z' || d.Step(q, b^CaseBit) != to:
				visit(to, append(text, b), append(fold, 0))
			case b&CaseBit != 0:
				visit(to, append(text, b), append(fold, CaseBit))
			}
		}
	}
	visit(start, nil, nil)
	return words, len(words) > 0 && len(words) <= limit
}
