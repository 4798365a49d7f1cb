package find

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

const (
	buckets = 8 // a bit for each in a byte

	// depth is how many bytes of a match are looked at. A word has a byte for
	// each, and three more so that four steps can be taken before a test.
	depth = 5
)

// prefixes is the filter that knows which bytes can stand at each of the first
// few places of a match. Matches are sorted into buckets by how they begin, and
// each bucket has its own sets, so that words of an alternation are not mixed.
// All buckets run at once by Baeza-Yates and Gonnet's shift-or, as they do in
// Hyperscan's FDR. Where many places would pass, it tests only the first byte.
type prefixes [buckets][depth]byteSet

func newPrefixes(m ir.Machine) *prefixes {
	a := cmp.Or(m.Bytes, m.Chars)
	symbols := make([]symbolBytes, len(a.Symbols))
	for i, chars := range a.Symbols {
		symbols[i].first, symbols[i].longer = firstBytes(a.Encoding, chars)
	}
	var edges [buckets][]ir.Edge
	bucketOf := map[int32]int{}
	for _, s := range a.Start {
		for _, e := range a.From(s) {
			if _, ok := bucketOf[e.To]; !ok {
				bucketOf[e.To] = len(bucketOf) % buckets
			}
			edges[bucketOf[e.To]] = append(edges[bucketOf[e.To]], e)
		}
	}
	p := new(prefixes)
	for b := range p {
		p[b] = follow(a, symbols, edges[b])
	}
	return p
}

type symbolBytes struct {
	first  byteSet
	longer bool
}

// follow returns the bytes at each place of the paths that begin with some edges.
// Anything can come after a match, or after a byte whose character goes on.
func follow(a *ir.Automaton, symbols []symbolBytes, edges []ir.Edge) (sets [depth]byteSet) {
	open := false
	for place := range sets {
		if open {
			sets[place] = singleBytes(ir.Bytes, ir.Bytes.All())
			continue
		}
		used, reached := map[int32]bool{}, map[int32]bool{}
		for _, e := range edges {
			used[e.Symbol], reached[e.To] = true, true
			open = open || a.Final[e.To] != 0 || symbols[e.Symbol].longer
		}
		for symbol := range used {
			sets[place].add(&symbols[symbol].first)
		}
		edges = nil
		for s := range reached {
			edges = append(edges, a.From(s)...)
		}
	}
	return sets
}

// first returns the bytes that a match can begin with.
func (p *prefixes) first() *byteSet {
	var set byteSet
	for b := range p {
		set.add(&p[b][0])
	}
	return &set
}

// costs returns the cost of testing all the places, and only the first.
func (p *prefixes) costs() (deep, shallow float64) {
	passes := 0.0
	for b := range p {
		share := 1.0
		for place := range p[b] {
			share *= p[b][place].share()
		}
		passes += float64(share)
	}
	const restart = 1.5 // shift-or reads ahead, and begins again after each attempt
	return shiftOrCost + float64(restart*attemptCost*passes), firstByteCost + float64(attemptCost*p.first().share())
}

func (p *prefixes) cost() float64 { return min(p.costs()) }

func (p *prefixes) deep() bool {
	deep, shallow := p.costs()
	return deep < shallow
}

func (p *prefixes) String() string {
	if p.deep() {
		return fmt.Sprintf("shift-or over the first %d bytes", depth)
	}
	return "the first byte"
}

// A prefixView is what prefixes.tmpl needs to know.
type prefixView struct {
	Name, Text string
	Mask       string // the format of a lookup
}

func (p *prefixes) skip(w *engine.Writer) (vars, statements string) {
	if !p.deep() {
		first := p.first().table(w, "begins", "marks the bytes that a match can begin with.")
		return "", fmt.Sprintf("for !%s {\nif start++; start == len(s) {\nreturn\n}\n}", first("s[start]"))
	}
	masks := slices.Repeat([]uint64{1<<(buckets*depth) - 1}, len(byteSet{}))
	for b := range p {
		for place := range p[b] {
			for c, member := range p[b][place] {
				if member {
					masks[c] &^= 1 << (buckets*place + b)
				}
			}
		}
	}
	mask := w.Words("places", "sorts the matches into eight buckets. For each byte, bit 8*n+k "+
		"is set if no match in bucket k has that byte at offset n.", masks)
	w.Import("math/bits")
	next := w.Declare("candidate", "", func(name string) string {
		return execute("prefixes.tmpl", prefixView{name, code.Text, mask("%s")})
	})
	return "", fmt.Sprintf("if start = %s(s, start); start < 0 {\nreturn\n}", next)
}
