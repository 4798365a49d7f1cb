package compiler

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// ExplainOptions says whose working [Explain] should print.
type ExplainOptions struct {
	Settings

	// Algorithm is one of [Algorithms]. The default is hopcroft.
	Algorithm string

	// States chooses states of the universal automaton, by their printed
	// numbers, to test for Polák's conditions.
	States []int
}

// Explain prints the working of an algorithm on a, as tables for people. Their
// layout may change between releases.
func Explain(ctx context.Context, w io.Writer, a *ir.Automaton, o ExplainOptions) error {
	if err := a.Validate(); err != nil {
		return fmt.Errorf("invalid automaton: %w", err)
	}
	if o.Algorithm == "" {
		if o.Algorithm = "hopcroft"; o.States != nil {
			o.Algorithm = "universal"
		}
	}
	var names []string
	for _, alg := range algorithms() {
		if alg.explain == nil || alg.name == "" {
			continue
		}
		if alg.name == o.Algorithm {
			return withFlag(alg.explain(o.job(ctx), w, a, o))
		}
		names = append(names, alg.name)
	}
	return fmt.Errorf("cannot explain %q; choose from %s", o.Algorithm, strings.Join(names, ", "))
}
