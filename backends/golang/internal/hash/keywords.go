package hash

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/ir"
)

// A set is small if it is within both limits. Past them the list of words no
// longer fits a second-level cache, and is many times the size of the automaton.
const (
	maxWords = 4096
	maxText  = 128 << 10
)

// planKeywords writes a small set as Schmidt's gperf does: the length and a few
// bytes pick the only word that the input could be, and one comparison decides.
// It reports false if the set is large, or no few bytes tell its words apart.
func planKeywords(d *ir.Decl) (code.Plan, bool) {
	words, ok := listWords(d.Hasher.Bytes)
	if !ok {
		return code.Plan{}, false
	}
	k := keywords{Words: words, Empty: len(words) > 0 && words[0] == ""}
	summary := "one comparison"
	if probed := k.probed(); len(probed) > 0 {
		k.Shortest, k.Longest = lengths(probed)
	}
	if len(k.probed()) > 1 {
		if k.probes, ok = chooseProbes(k.probed()); !ok {
			return code.Plan{}, false
		}
		if k.Ranks, ok = findRanks(k.probed(), len(words)-len(k.probed()), k.probes); !ok {
			return code.Plan{}, false
		}
		summary = fmt.Sprintf("hash of the length and %d of the bytes, then one comparison", len(k.probes))
	}
	return code.Plan{Summary: summary, Write: func(f *code.File) error {
		k.names = namesOf(f)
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

func lengths(words []string) (shortest, longest int) {
	byLength := func(a, b string) int { return len(a) - len(b) }
	return len(slices.MinFunc(words, byLength)), len(slices.MaxFunc(words, byLength))
}

// keywords is a small set as the template sees it.
type keywords struct {
	names
	Words             []string
	Empty             bool // whether the first word is the empty one
	Shortest, Longest int  // of the others
	Ranks             *ranks
	probes            []probe
}

// probed returns the words that have bytes to look at.
func (k keywords) probed() []string {
	if k.Empty {
		return k.Words[1:]
	}
	return k.Words
}

// Quoted returns the words as Go literals.
func (k keywords) Quoted() []string {
	quoted := make([]string, len(k.Words))
	for i, word := range k.Words {
		quoted[i] = strconv.Quote(word)
	}
	return quoted
}

// Sum is the expression for [ranks.hash] of s, whose length is n, before mixing.
func (k keywords) Sum() string {
	terms := []string{fmt.Sprintf("uint32(n)*%#08x", k.Ranks.Factors[0])}
	for i, p := range k.probes {
		terms = append(terms, fmt.Sprintf("uint32(s[%s])*%#08x", p.expression(k.Shortest), k.Ranks.Factors[i+1]))
	}
	return join(terms, " + ")
}

// Tables is the type and literal of the two tables of ranks.
func (k keywords) Tables() string {
	r := k.Ranks
	return fmt.Sprintf("[2][%d]%s{\n%s,\n%s,\n}", len(r.tables[0]), code.UintType(uint64(k.Slots()-1)),
		code.Decimal(r.tables[0], 16), code.Decimal(r.tables[1], 16))
}

// Slots is the number of words, rounded up to a power of two.
func (k keywords) Slots() int { return 1 << ceilLog2(len(k.Words)) }
