package packed

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fac-lang/fac/backends/golang"
	"github.com/fac-lang/fac/backends/packed"
	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

func TestVersion1RunsAsItsSource(t *testing.T) {
	var names []string
	for _, s := range samples() {
		names = append(names, s.name)
		t.Run(s.name, func(t *testing.T) {
			if s.data[8] != 1 || s.data[9] != 0 {
				t.Fatal("the file is no longer of version 1")
			}
			agree(t, seeded(), compile(t, s.source), must(packed.Open(s.data)), 60)
		})
	}
	want := []string{"counted.fab", "crc.fab", "lexer.fab", "list.fab", "matrix.fab", "sparse.fab", "state.fab", "table.fab", "unary.fab"}
	if !slices.Equal(names, want) {
		t.Errorf("the files are %q, want %q", names, want)
	}
}

// An outline is what a declaration keeps in a packed file besides its languages.
type outline struct {
	Name                  string
	With                  ir.With
	Regex, AtStart, AtEnd bool
	Modes                 []ir.Mode
	Encodings             []ir.Encoding
	Names                 []string // of labels, kinds and lexer modes
	Kind                  ir.HashKind
	CRC                   ir.CRC
}

func outlines(p *ir.Program) (all []outline) {
	for _, d := range p.Decls {
		o := outline{Name: d.Name, With: d.With}
		for _, m := range d.Machines() {
			o.Modes, o.Encodings = append(o.Modes, m.Chars.Mode), append(o.Encodings, m.Chars.Encoding)
			o.Names = append(o.Names, m.Chars.Labels...)
		}
		switch {
		case d.Matcher != nil:
			o.Regex, o.AtStart, o.AtEnd = d.Matcher.Regex, d.Matcher.AtStart, d.Matcher.AtEnd
		case d.Hasher != nil:
			o.Kind, o.CRC = d.Hasher.Kind, d.Hasher.CRC
		default:
			for _, kind := range d.Lexer.Kinds {
				o.Names = append(o.Names, kind.Name)
			}
			for _, mode := range d.Lexer.Modes {
				o.Names = append(o.Names, mode.Name)
			}
		}
		all = append(all, o)
	}
	return all
}

func TestVersion1DecodesToAWholeProgram(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			f, original := must(packed.Open(s.data)), compile(t, s.source)
			p := must(f.Program())
			if err := compiler.Lower(t.Context(), p, compiler.Options{Validate: true}); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(outlines(original), outlines(p)); diff != "" {
				t.Error(diff)
			}
			agree(t, seeded(), p, f, 20)
			agree(t, seeded(), original, pack(p), 20)
			if _, err := golang.Generate(p, golang.Options{Package: "p", File: "p.go"}); err != nil {
				t.Error(err)
			}
		})
	}
}
