package hash

import (
	"fmt"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/ir"
)

// A set is small if it is within both limits. Past them the list of words no
// longer fits a second-level cache, and is many times the size of the automaton.
const (
	maxWords = 4096
	maxText  = 128 << 10
)

// planKeywords writes a small set in the manner of Schmidt's gperf: a hash picks
// the only word that the input could be, and one comparison decides. Mispredicted
// branches are most of the cost of such a look-up, so a filter decides the common
// misses early, and the comparison has no branch. It reports false for a large set.
func planKeywords(d *ir.Decl) (code.Plan, bool) {
	words, ok := listWords(d.Hasher.Bytes)
	if !ok {
		return code.Plan{}, false
	}
	k, summary := keywords{Words: words}, "comparison with each word"
	if len(words) > 2 {
		if k.Ranks = findRanks(words); k.Ranks == nil {
			return code.Plan{}, false
		}
		summary = "one hash and one comparison"
	}
	return code.Plan{Summary: summary, Write: func(f *code.File) error {
		if k.names = namesOf(f); k.Ranks != nil {
			f.Import("math/bits")
		}
		return templates.ExecuteTemplate(f, "keywords.tmpl", k)
	}}, true
}

// listWords returns the words of a DFA over bytes in order, if they are few.
func listWords(a *ir.Automaton) (words []string, ok bool) {
	if len(a.Start) == 0 {
		return nil, true
	}
	if a.States() > maxText {
		return nil, false
	}
	if counts, _ := a.WordCounts(); counts[a.Start[0]] > maxWords {
		return nil, false
	}
	t, size := ir.NewTable(a), 0
	var visit func(state int32, word []byte)
	visit = func(state int32, word []byte) {
		if t.Final[state] != 0 {
			words, size = append(words, string(word)), size+len(word)
		}
		for b := 0; b < 256 && size <= maxText; b++ {
			if next := t.Step(state, byte(b)); next != 0 {
				visit(next, append(word, byte(b)))
			}
		}
	}
	visit(t.Start[0], nil)
	return words, size <= maxText
}

// keywords is a small set as the template sees it.
type keywords struct {
	names
	Words []string
	Ranks *ranks // nil for two words or fewer
}

// Longest is the greatest length that needs no digest, or that of a longer word.
func (k keywords) Longest() int {
	longest := maxExact
	for _, word := range k.Words {
		longest = max(longest, len(word))
	}
	return longest
}

// Filter is the literal with a bit for each word's length and ends.
func (k keywords) Filter() string {
	var filter [16][32]uint32
	for _, word := range k.Words {
		if n := len(word); n > 0 {
			filter[n%16][word[0]%32] |= 1 << (word[n-1] % 32)
		}
	}
	text := "[16][32]uint32{\n"
	for n, row := range filter {
		var entries []string
		for first, lasts := range row {
			if lasts != 0 {
				entries = append(entries, fmt.Sprintf("%d: %#x", first, lasts))
			}
		}
		if entries != nil {
			text += fmt.Sprintf("%d: {%s},\n", n, join(entries, ", ", 8))
		}
	}
	return text + "}"
}

// Tables is the literal of the two tables of ranks.
func (k keywords) Tables() string {
	r := k.Ranks
	return fmt.Sprintf("[2][%d]%s{\n%s,\n%s,\n}", r.Size, code.UintType(uint64(r.Size-1)),
		code.Decimal(r.tables[0], 16), code.Decimal(r.tables[1], 16))
}

// Keys is the braces and elements of the literal of the words' keys.
func (k keywords) Keys() string {
	var text strings.Builder
	for _, word := range k.Words {
		var of key
		if word != "" {
			of = k.Ranks.key(word)
		}
		fmt.Fprintf(&text, "{%#x, %#x, %d},\n", of.a, of.b, len(word))
	}
	return "{\n" + text.String() + "}"
}
