package reconstruct

import (
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/ir"
)

// ReduceAnd returns an and automaton for the language of a, with no more states.
func ReduceAnd(m meter.Meter, a *ir.Automaton) *ir.Automaton { return ops.Trim(a) }
