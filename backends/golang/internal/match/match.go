// Package match generates Go for one form of declaration.
package match

import (
	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/ir"
)

// Plan chooses how to write the declaration.
func Plan(d *ir.Decl) code.Plan {
	return code.Plan{Summary: "nothing", Write: func(*code.File) error {
		return d.Pos.Errorf("the Go back end cannot write %s", d.Name)
	}}
}
