// Package hash generates Go for hashers.
//
// A CRC is an xor automaton whose step is linear in both the state and the
// input, so many bytes can be taken at once: by tables, by division by a sparse
// multiple of its polynomial, or by carry-less multiplication. A perfect hasher
// with few words looks at a few bytes to pick the only word that the input could
// be, then compares. Larger languages go to the counted automaton of package
// dict, and state hashers to the engines of package match.
package hash

import (
	"embed"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/dict"
	"github.com/fac-lang/fac/backends/golang/internal/match"
	"github.com/fac-lang/fac/ir"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.ParseFS(files, "*.tmpl"))

// Plan chooses how to write a hasher.
func Plan(d *ir.Decl) code.Plan {
	switch d.Hasher.Kind {
	case ir.HashCRC:
		return planCRC(d)
	case ir.HashState:
		return match.StateHash(d)
	}
	if plan, ok := planKeywords(d); ok {
		return plan
	}
	return dict.Perfect(d)
}

// names is what every template needs to name things.
type names struct {
	Name    string // as it stands in exported names
	Private string // the prefix of the others
	Text    string // the constraint on inputs
}

func namesOf(f *code.File) names { return names{f.Name(), f.Private(""), code.Text} }
