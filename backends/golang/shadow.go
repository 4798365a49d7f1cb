package golang

import (
	"fmt"
	"go/ast"
	"go/types"
	"path"
	"strconv"

	"github.com/fac-lang/fac/backends/golang/internal/code"
)

// ownBuiltins are those that much Go still declares for itself, often for int
// alone, with the comparison by which each chooses.
var ownBuiltins = map[string]string{"min": "<", "max": ">"}

// avoidShadows keeps a generated file working in a package that declares a name
// which the file takes from elsewhere. An import gets another name. Calls of min
// and max go to functions with a prefix, whose source it returns. Any other
// builtin is a clash.
func (s *scope) avoidShadows(file *ast.File, blame *code.File, prefix string) (more string) {
	aliases := map[string]string{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		if path.Base(importPath) == "v2" {
			importPath = path.Dir(importPath)
		}
		if name := path.Base(importPath); s.isTaken(name) {
			aliases[name] = "_fac_" + name
			spec.Name = &ast.Ident{NamePos: spec.Pos(), Name: aliases[name]}
		}
	}
	written := map[string]bool{}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok && aliases[x.Name] != "" && n.Sel.IsExported() {
				x.Name = aliases[x.Name]
			}
		case *ast.CallExpr:
			f, ok := n.Fun.(*ast.Ident)
			switch {
			case !ok || !s.isTaken(f.Name) || types.Universe.Lookup(f.Name) == nil:
			case ownBuiltins[f.Name] == "":
				s.clash(blame.Decl.Pos.Errorf("this needs Go's own %s, which is hidden by the one declared at %v; rename that", f.Name, s.taken[f.Name]))
			default:
				if !written[f.Name] {
					more += fmt.Sprintf(chooser, prefix, f.Name, ownBuiltins[f.Name])
				}
				written[f.Name], f.Name = true, prefix+f.Name
			}
		}
		return true
	})
	return more
}

const chooser = `
// %[1]s%[2]s stands in for Go's %[2]s, which this package hides.
func %[1]s%[2]s[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64](x T, rest ...T) T {
	for _, y := range rest {
		if y %[3]s x {
			x = y
		}
	}
	return x
}
`
