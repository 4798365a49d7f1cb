// Package sequence generates a random source from a unary xor automaton.
//
// Bit i of the sequence says whether the word of length i is accepted. An xor
// automaton with one symbol is a linear feedback shift register, so the bits
// obey a linear recurrence, which is recovered from the first of them. Over
// GF(2), p(x)^64 = p(x^64): the sequence's 64-bit words obey the same
// recurrence as its bits. So a step is one xor for each term of the polynomial
// (Lewis and Payne's generalized feedback shift register), and a jump of n
// steps is the sum of the windows that x^n modulo the polynomial selects.
package sequence

import (
	_ "embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
)

const (
	// maxDegree bounds the register. Finding its first words takes quadratic
	// time, a second or two here, and the Mersenne Twister's 19937 bits fit.
	maxDegree = 1 << 15

	// maxUnrolled is the most taps that are written out as one expression.
	maxUnrolled = 64
)

//go:embed source.tmpl
var sourceText string

var source = template.Must(template.New("source").Parse(sourceText))

// Write adds the source for a matcher that has the option "with sequence".
func Write(f *code.File) error {
	a := f.Decl.Matcher.Chars
	switch {
	case !linear(a):
		return f.Decl.Pos.Errorf("with sequence needs an xor automaton with one symbol")
	case a.States() > maxDegree:
		return f.Decl.Pos.Errorf("with sequence allows a shift register of %d bits, and %s has %d states", maxDegree, f.Decl.Name, a.States())
	}
	n := 2 * a.States()
	r := shortestRegister(accepted(a, n), n)
	f.Import("math/bits", "math/rand/v2")
	return source.Execute(f, newView(f, r))
}

// A view is what the template needs.
type view struct {
	Name, Private string
	Degree        int
	Polynomial    string // the words of the characteristic polynomial
	Start         string // the first Degree words of the sequence
	Feedback      string // the next word, as an expression in the window w
	Taps          string // instead of Feedback, a table of indexes
}

func newView(f *code.File, r register) view {
	taps := r.taps()
	polynomial := newVector(r.degree + 1)
	polynomial.set(r.degree)
	for _, tap := range taps {
		polynomial.set(tap)
	}
	v := view{
		Name: f.Name(), Private: f.Private("source_"), Degree: r.degree,
		Polynomial: code.Hex(polynomial[:r.degree/64+1], 4, 16),
		Start:      code.Hex(r.words(r.degree), 4, 16),
	}
	if len(taps) > maxUnrolled {
		v.Taps = code.Decimal(taps, 16)
	} else {
		v.Feedback = feedback(taps)
	}
	return v
}

// feedback returns the sum of the taps, with the newest word last so that the
// rest need not wait for it.
func feedback(taps []int) string {
	if len(taps) == 0 {
		return "uint64(0)"
	}
	var text strings.Builder
	for i, tap := range taps {
		if i > 0 {
			text.WriteString(" ^ ")
			if i%8 == 0 {
				text.WriteByte('\n')
			}
		}
		fmt.Fprintf(&text, "w[%d]", tap)
	}
	return text.String()
}
