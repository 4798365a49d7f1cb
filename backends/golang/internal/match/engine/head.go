package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fac-lang/fac/ir"
)

const (
	// A shorter head saves too little, and a longer one makes too much code.
	minHead, maxHead = 3, 64

	// maxWays is the most paths through one field.
	maxWays = 8
)

// A head is the start of a DFA over bytes, up to a place where every input that
// is still alive is in the same state. Each earlier place of that kind cuts it
// into fields, such as those of a date. No field depends on another, so they
// are tested where they stand, with no state and no loop.
//
// A field is a few paths, each with a set of bytes for each place. One table has
// a bit for each such set, and a field fits if some path's bits are all there.
type head struct {
	length int
	end    int32 // the state after it
	fields []field
	sets   []ir.Set // for each bit of the table
}

type field struct {
	at, ways int
	bits     []int  // for each place, the bit of the first path
	text     string // instead, if nothing else fits
}

type path struct {
	sets []ir.Set
	to   int32
}

func newHead(a *ir.Automaton) *head {
	h := &head{end: a.Start[0]}
	paths := []path{{to: h.end}}
	for length := 1; length <= maxHead; length++ {
		if paths = extend(a, paths); paths == nil {
			break
		}
		if end := paths[0].to; !slices.ContainsFunc(paths, func(p path) bool { return p.to != end }) {
			if !h.add(paths) {
				break
			}
			h.length, h.end, paths = length, end, []path{{to: end}}
		}
	}
	if h.length < minHead {
		return new(head)
	}
	return h
}

// extend returns the paths one byte longer, or nil if the input may end before
// that or if they are too many.
func extend(a *ir.Automaton, paths []path) (longer []path) {
	for _, p := range paths {
		for _, arc := range a.Arcs(p.to) {
			longer = append(longer, path{append(slices.Clip(p.sets), arc.Chars), arc.To})
		}
		if a.Final[p.to] != 0 || len(longer) > maxWays {
			return nil
		}
	}
	return longer
}

// add appends a field, unless the table has no room for it.
func (h *head) add(paths []path) bool {
	f := field{at: h.length, ways: len(paths)}
	if only := paths[0].sets[0]; f.ways == 1 && only.Len() == 1 {
		f.text = string([]byte{byte(only[0].Lo)})
		if last := len(h.fields) - 1; last >= 0 && h.fields[last].text != "" {
			h.fields[last].text += f.text
		} else {
			h.fields = append(h.fields, f)
		}
		return true
	}
	sets := h.sets
	for place := range paths[0].sets {
		var column []ir.Set
		for _, p := range paths {
			column = append(column, p.sets[place])
		}
		first := 0
		for first < len(sets) && !slices.EqualFunc(sets[first:min(first+f.ways, len(sets))], column, slices.Equal) {
			first++
		}
		if first == len(sets) {
			sets = append(sets, column...)
		}
		f.bits = append(f.bits, first)
	}
	if len(sets) > 64 {
		return false
	}
	h.sets, h.fields = sets, append(h.fields, f)
	return true
}

// mismatch returns the condition under which s does not begin with the head.
func (h *head) mismatch(w *Writer) string {
	var lookup Lookup
	if len(h.sets) > 0 {
		words := make([]uint64, 256)
		for i, set := range h.sets {
			for _, r := range set {
				for b := r.Lo; b <= r.Hi; b++ {
					words[b] |= 1 << i
				}
			}
		}
		lookup = w.Words("fits", "holds for each byte a bit for each way in which it can stand at a fixed place.", words)
	}
	bits := func(at int) string { return lookup(fmt.Sprintf("s[%d]", at)) }

	var texts, others []string
	alike := make([][]string, len(h.sets)) // the places that need one bit, which are tested together
	for _, f := range h.fields {
		switch {
		case len(f.text) == 1:
			texts = append(texts, fmt.Sprintf("s[%d] != %s", f.at, Byte(f.text[0])))
		case f.text != "":
			texts = append(texts, fmt.Sprintf("string(s[%d:%d]) != %q", f.at, f.at+len(f.text), f.text))
		case f.ways == 1:
			alike[f.bits[0]] = append(alike[f.bits[0]], bits(f.at))
		default:
			low := slices.Min(f.bits)
			terms := formatEach(len(f.bits), func(i int) string {
				if f.bits[i] == low {
					return bits(f.at + i)
				}
				return fmt.Sprintf("(%s>>%d)", bits(f.at+i), f.bits[i]-low)
			})
			others = append(others, noneOf(terms, (1<<f.ways-1)<<low))
		}
	}
	var tests []string
	for line := range slices.Chunk(texts, 5) {
		tests = append(tests, strings.Join(line, " || "))
	}
	for bit, terms := range alike {
		if terms != nil {
			tests = append(tests, noneOf(terms, 1<<bit))
		}
	}
	return strings.Join(append(tests, others...), " ||\n")
}

// noneOf returns the condition that some terms have no bit of a mask in common.
func noneOf(terms []string, mask uint64) string {
	var text string
	for line := range slices.Chunk(terms, 4) {
		text += strings.Join(line, "&") + "&\n"
	}
	return fmt.Sprintf("%s%#x == 0", strings.TrimSuffix(text, "\n"), mask)
}

// Byte returns a constant for a byte.
func Byte(b byte) string {
	if b < utf8.RuneSelf {
		return strconv.QuoteRune(rune(b))
	}
	return fmt.Sprintf("%#x", b)
}
