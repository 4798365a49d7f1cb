package find

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

const (
	// maxProbes is how many bytes of a literal are compared eight places at a time.
	maxProbes = 3

	// minSampled is the length from which samples take fewer instructions.
	minSampled = 8

	// round is how many words literal.tmpl tests in a turn of its loop.
	round = 4
)

// A literal is the filter that looks for a text which every match contains, and
// goes back from there over whatever can stand before it.
//
// It finds the text by its rarest byte with IndexByte, which has vector
// instructions. Where even that byte is common, by guess or as it turns out, it
// compares a few of the bytes at eight places at once, by Mycroft's test for a
// zero byte in a word. A long text needs less: three bytes in a row are sampled
// at a stride that no occurrence can fall between, as in Navarro and Raffinot's
// BNDM with q-grams.
type literal struct {
	ir.Literal
	whole  bool    // it is the only word
	before byteSet // the bytes of Before
	probes []int   // places in the text, rarest first
}

func newLiteral(s *ir.Search, l ir.Literal) *literal {
	a := s.Chars
	f := &literal{Literal: l}
	var longer bool
	if f.before, longer = firstBytes(a.Encoding, l.Before); longer {
		for b := 0x80; b < 0xc0; b++ {
			f.before[b] = true
		}
	}
	if s.Bytes != nil {
		_, most := engine.Lengths(s.Bytes)
		f.whole = most == len(l.Text) && s.Bytes.Accepts(l.Text)
	}
	for i := range len(l.Text) {
		f.probes = append(f.probes, i)
	}
	slices.SortStableFunc(f.probes, func(i, j int) int { return cmp.Compare(frequency(l.Text[i]), frequency(l.Text[j])) })
	f.probes = f.probes[:min(len(f.probes), maxProbes)]
	return f
}

func (f *literal) String() string { return "the literal " + strconv.Quote(f.Text) }

// rareByteCost is the cost of finding the text with IndexByte.
func (f *literal) rareByteCost() float64 {
	return indexByteCost + float64(indexByteHit*frequency(f.Text[f.probes[0]]))
}

func (f *literal) cost() float64 {
	// The bytes of a word go together far more often than by chance.
	const clustering, farthest = 4, 100
	hits := 1.0 / clustering
	for i := range len(f.Text) {
		hits *= min(clustering*frequency(f.Text[i]), 1)
	}
	back := 1 / max(1-f.before.share(), 1.0/farthest)
	if f.MaxOffset >= 0 {
		back = min(back, float64(f.MaxOffset))
	}
	return min(f.rareByteCost(), wordScanCost) + float64(hits*attemptCost*(1+float64(back/4)))
}

func (f *literal) skip(w *engine.Writer) (vars, statements string) {
	index := f.index(w)
	if f.MaxOffset == 0 {
		return "", fmt.Sprintf("if start = %s(s, start); start < 0 {\nreturn\n}", index)
	}
	limit := "start"
	if f.MaxOffset > 0 {
		limit = fmt.Sprintf("max(start, hit-%d)", f.MaxOffset)
	}
	before := f.before.table(w, "before", "marks the bytes that can stand in a match before the text that it must contain.")
	return "hit := -1 // the next place of a text that every match contains", fmt.Sprintf(`if start > hit {
			if hit = %s(s, start); hit < 0 {
				return
			}
			limit := %s
			for start = hit; start > limit && %s; {
				start--
			}
		}`, index, limit, before("s[start-1]"))
}

// A literalView is what literal.tmpl needs to know.
type literalView struct {
	Name, Text, Quoted string
	Length             int

	Rare       string // the byte for IndexByte, if that is worth a try
	RareOffset int

	Round, Window int // how many places a turn of the loop tries, and how many bytes that takes
	Stride        int // how many places a sample stands for, or 0 if all are compared
	Words         []string
}

// index declares the function that finds the text, and returns its name.
func (f *literal) index(w *engine.Writer) string {
	v := literalView{Text: code.Text, Quoted: strconv.Quote(f.Text), Length: len(f.Text)}
	if len(f.Text) == 1 || f.rareByteCost() < 2*wordScanCost { // a wrong guess is soon given up
		w.Import("bytes", "strings")
		v.RareOffset = f.probes[0]
		v.Rare = engine.Byte(f.Text[v.RareOffset])
	}
	w.Import("math/bits")
	if len(f.Text) >= minSampled {
		f.sample(w, &v)
	} else {
		f.compare(w, &v)
	}
	return w.Declare("index", "", func(name string) string {
		v.Name = name
		return execute("literal.tmpl", v)
	})
}

// sample fills in the view for a search that looks at three bytes in a stride.
func (f *literal) sample(w *engine.Writer, v *literalView) {
	offsets := make([]uint64, len(byteSet{}))
	for i := range len(f.Text) {
		offsets[f.Text[i]] |= 1 << i
	}
	table := w.Words("offsets", "holds for each byte a bit for each offset that it has in the text that every match contains.", offsets)
	v.Stride = len(f.Text) - 2
	v.Round, v.Window = round*v.Stride, round*v.Stride+len(f.Text)-1
	for k := 1; k <= round; k++ {
		at := func(i int) string { return table(fmt.Sprintf("w[%d]", k*v.Stride-1+i)) }
		v.Words = append(v.Words, fmt.Sprintf("(%s>>1&%s)>>1&%s", at(2), at(1), at(0)))
	}
}

// compare fills in the view for a search that looks at eight places at once.
func (f *literal) compare(w *engine.Writer, v *literalView) {
	v.Round, v.Window = round*8, round*8+len(f.Text)-1
	for k := range round {
		var terms []string
		for _, i := range slices.Sorted(slices.Values(f.probes)) {
			term := fmt.Sprintf("%s(w[%d:%d])", w.Load(), 8*k+i, 8*k+i+8)
			if f.Text[i] != 0 {
				term += " ^ ones*" + engine.Byte(f.Text[i])
			}
			if f.Text[i] != 0 && len(f.probes) > 1 {
				term = "(" + term + ")"
			}
			terms = append(terms, term)
		}
		v.Words = append(v.Words, strings.Join(terms, " | "))
	}
}
