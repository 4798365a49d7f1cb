package golang

import (
	"go/ast"
	"go/parser"
	"go/token"
	"iter"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/ir"
)

// A scope is the names of one Go package.
type scope struct {
	taken   map[string]ir.Pos
	owners  map[string]*code.File
	blamed  map[ir.Pos]bool // one clash for each place is enough
	clashes ir.Diagnostics
}

func newScope(taken map[string]ir.Pos) *scope {
	return &scope{taken: taken, owners: map[string]*code.File{}, blamed: map[ir.Pos]bool{}}
}

// declare adds a generated name. A constrained one may be repeated by its own
// declaration, under the opposite build constraint.
func (s *scope) declare(name string, f *code.File, constrained bool) {
	pos, owner := f.Origin(name), s.owners[name]
	s.owners[name] = f
	var other string
	if where, ok := s.taken[name]; ok {
		other = "is already declared at " + where.String()
		if strings.HasSuffix(where.File, "_fa.go") {
			other += " (remove that file if its source is gone)"
		}
	} else if owner == nil || constrained && owner.Decl == f.Decl {
		return
	} else if owner.Decl == f.Decl {
		other = "the code for " + f.Decl.Name + " has already"
	} else {
		other = "is also generated for " + owner.Decl.Name + " at " + owner.Origin(name).String()
	}
	s.clash(pos.Errorf("this needs the Go name %s, which %s; rename one of them", name, other))
}

func (s *scope) clash(d ir.Diagnostic) {
	if !s.blamed[d.Pos] {
		s.blamed[d.Pos], s.clashes = true, append(s.clashes, d)
	}
}

func (s *scope) isTaken(name string) bool {
	_, ok := s.taken[name]
	return ok
}

// Declared returns the package of a Go file and the names that it declares
// there, for [Options.Taken]. It reads as much as it can of a faulty file.
func Declared(filename string, src []byte) (pkg string, names map[string]ir.Pos) {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, filename, src, parser.SkipObjectResolution)
	names = map[string]ir.Pos{}
	for name := range topLevel(file) {
		names[name.Name] = ir.Pos{File: filename, Line: fset.Position(name.Pos()).Line}
	}
	return file.Name.Name, names
}

// topLevel yields the names that a file declares in its package.
func topLevel(file *ast.File) iter.Seq[*ast.Ident] {
	var names []*ast.Ident
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil && decl.Name.Name != "init" {
				names = append(names, decl.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name)
				case *ast.ValueSpec:
					names = append(names, spec.Names...)
				}
			}
		}
	}
	return func(yield func(*ast.Ident) bool) {
		for _, name := range names {
			if name.Name != "_" && !yield(name) {
				return
			}
		}
	}
}
