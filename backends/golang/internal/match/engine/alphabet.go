package engine

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/fac-lang/fac/ir"
)

// fanout is how many values a continuation byte of UTF-8 has.
const fanout = 64

// An alphabet maps input to the columns of a table. Symbol i has column i, and
// everything else, ill-formed bytes included, the column after the last symbol.
//
// Characters of several bytes go through a trie in which equal nodes are shared,
// so they are never decoded. Entries above the outside column stand for nodes.
type alphabet struct {
	outside int32
	lead    [256]int32 // the column or node for each first byte
	trie    []int32    // fanout entries for each node
}

func newAlphabet(a *ir.Automaton) *alphabet {
	b := trieBuilder{alphabet: &alphabet{outside: int32(len(a.Symbols))}, nodes: map[[fanout]int32]int32{}}
	for i, symbol := range a.Symbols {
		for _, r := range symbol {
			b.pieces = append(b.pieces, piece{r, int32(i)})
		}
	}
	slices.SortFunc(b.pieces, func(x, y piece) int { return cmp.Compare(x.Lo, y.Lo) })
	for first := range rune(len(b.lead)) {
		switch {
		case first < utf8.RuneSelf || a.Encoding == ir.Bytes:
			b.lead[first] = b.entry(first, 0, 0)
		case first&0xe0 == 0xc0:
			b.lead[first] = b.entry(first&0x1f<<6, 1, 0x80)
		case first&0xf0 == 0xe0:
			b.lead[first] = b.entry(first&0x0f<<12, 2, 0x800)
		case first&0xf8 == 0xf0:
			b.lead[first] = b.entry(first&0x07<<18, 3, 0x10000)
		default:
			b.lead[first] = b.outside
		}
	}
	return b.alphabet
}

// columns returns the number of columns, the outside one included.
func (a *alphabet) columns() int { return int(a.outside) + 1 }

// bytewise reports whether each byte has a column of its own right.
func (a *alphabet) bytewise() bool { return a.trie == nil }

// Read implements [Stepper].
func (a *alphabet) Read(w *Writer) string {
	if a.bytewise() {
		return "c := " + a.column(w)("s[i]") + "\n"
	}
	lead := w.Ints("column", fmt.Sprintf("gives the column of each character of one byte. Above %d, "+
		"it gives the node of the trie where a longer one goes on.", a.outside), a.lead[:], 16)
	trie := w.Ints("trie", "gives the column or the next node for each node and continuation byte.", a.trie, 16)
	return fmt.Sprintf(`c := %s
		if c > %d {
			for c > %[2]d && i+1 < len(s) && s[i+1]&0xc0 == 0x80 {
				i++
				c = %s
			}
			c = min(c, %[2]d) // the column of all that is ill-formed or outside the alphabet
		}
		`, lead("s[i]"), a.outside, trie(fmt.Sprintf("(c-%d)<<6|int(s[i]&0x3f)", a.columns())))
}

func (a *alphabet) column(w *Writer) Lookup {
	return w.Ints("column", "gives the column of each byte.", a.lead[:], 16)
}

type piece struct {
	ir.Range
	symbol int32
}

type trieBuilder struct {
	*alphabet
	pieces []piece // ascending
	nodes  map[[fanout]int32]int32
}

// entry returns the column or node for the characters from lo on that differ
// only in their last so many bytes. Those below least have shorter encodings.
func (b *trieBuilder) entry(lo rune, bytes int, least rune) int32 {
	hi := lo + 1<<(6*bytes) - 1
	i, _ := slices.BinarySearchFunc(b.pieces, lo, func(p piece, c rune) int { return cmp.Compare(p.Hi, c) })
	if hi < least || i == len(b.pieces) || b.pieces[i].Lo > hi {
		return b.outside
	}
	if bytes == 0 {
		return b.pieces[i].symbol
	}
	uniform := lo >= least && b.pieces[i].Lo <= lo && hi <= b.pieces[i].Hi
	var node [fanout]int32
	for k := range node {
		if uniform && k > 0 {
			node[k] = node[0]
		} else {
			node[k] = b.entry(lo+rune(k)<<(6*(bytes-1)), bytes-1, least)
		}
	}
	if !slices.ContainsFunc(node[:], func(e int32) bool { return e != b.outside }) {
		return b.outside
	}
	if _, ok := b.nodes[node]; !ok {
		b.nodes[node] = int32(b.columns() + len(b.nodes))
		b.trie = append(b.trie, node[:]...)
	}
	return b.nodes[node]
}
