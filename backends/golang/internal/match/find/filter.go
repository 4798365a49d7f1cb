package find

import (
	"fmt"

	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

// A filter passes over the places where no match can start.
type filter interface {
	fmt.Stringer

	// cost estimates the cycles for each byte of text, with the attempts that the
	// filter lets through.
	cost() float64

	// skip returns statements that move start on to the next place worth an
	// attempt, or return if there is none, and the variables that they keep.
	skip(w *engine.Writer) (vars, statements string)
}

// Rough costs in cycles. They choose among filters, and never affect a result.
// Products are converted before they are added, which forbids a fused
// multiply-add, so that every machine makes the same choice.
const (
	attemptCost   = 60   // leaving a filter's loop unforeseen, and a short attempt
	indexByteCost = 0.06 // for each byte that IndexByte passes
	indexByteHit  = 40   // and for each that it stops at
	wordScanCost  = 0.3  // for each byte, comparing eight at a time
	shiftOrCost   = 1.0  // for each byte
	firstByteCost = 2.0  // for each byte
)

// bestFilter returns the filter that should be fastest on usual text.
func bestFilter(s *ir.Search) filter {
	var best filter = newPrefixes(s.Machine)
	for _, l := range s.Literals {
		if f := newLiteral(s, l); f.cost() < best.cost() || f.whole {
			best = f
		}
	}
	return best
}
