// Package code is what the generators of Go share: a file being written, the
// names in it, and the layout of tables.
package code

import (
	"bytes"
	"maps"
	"slices"

	"github.com/fac-lang/fac/ir"
)

// A File collects the Go for one declaration. Generators print into it with
// fmt.Fprintf or a template, and need not indent: the result is formatted.
type File struct {
	bytes.Buffer

	// Decl is the declaration being generated.
	Decl *ir.Decl

	// Extras are the parts that go in other files than the main one.
	Extras map[Extra]*File

	imports map[string]bool
	origins map[string]ir.Pos
}

// An Extra is a file beside the main one, for code that build constraints select.
type Extra struct {
	Suffix string // replaces ".go" in the main file's name
	Build  string // its build constraint
}

// The extra files that there can be.
var (
	AMD64    = Extra{"_amd64.go", "!purego"}
	Assembly = Extra{"_amd64.s", "!purego"}
	Portable = Extra{"_portable.go", "!amd64 || purego"}

	Extras = []Extra{AMD64, Assembly, Portable}
)

// NewFile returns an empty file for a declaration.
func NewFile(d *ir.Decl) *File {
	return &File{Decl: d, Extras: map[Extra]*File{}, imports: map[string]bool{}, origins: map[string]ir.Pos{}}
}

// Extra returns the declaration's part of an extra file.
func (f *File) Extra(e Extra) *File {
	if f.Extras[e] == nil {
		f.Extras[e] = NewFile(f.Decl)
	}
	return f.Extras[e]
}

// Import notes packages that the code uses. In assembly they are headers.
func (f *File) Import(paths ...string) {
	for _, path := range paths {
		f.imports[path] = true
	}
}

// Imports returns the noted packages in order.
func (f *File) Imports() []string { return slices.Sorted(maps.Keys(f.imports)) }

// Blame says that a generated name comes from a place within the declaration,
// such as a rule, so that a clash is reported there. It returns the name.
func (f *File) Blame(name string, pos ir.Pos) string {
	f.origins[name] = pos
	return name
}

// Origin returns the place that a generated name comes from.
func (f *File) Origin(name string) ir.Pos {
	if pos, ok := f.origins[name]; ok {
		return pos
	}
	return f.Decl.Pos
}
