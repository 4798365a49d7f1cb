// Package match generates Go for matchers and state hashers.
//
// This package writes the functions that people call, around a loop from
// package engine, which chooses how to run the automaton. Package find adds
// the search.
package match

import (
	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/dict"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/backends/golang/internal/match/find"
	"github.com/fac-lang/fac/backends/golang/internal/sequence"
	"github.com/fac-lang/fac/ir"
)

// Plan chooses how to write a matcher.
func Plan(d *ir.Decl) code.Plan {
	whole := wholePlan(d)
	summary, search := whole.Summary, func(*engine.Writer) error { return nil }
	if d.With&ir.WithFind != 0 {
		finder := find.New(d.Matcher)
		summary, search = summary+"; "+finder.String(), finder.Write
	}
	return code.Plan{Summary: summary, Write: func(f *code.File) error {
		w := engine.NewWriter(f)
		if err := whole.write(w); err != nil {
			return err
		}
		if err := search(w); err != nil {
			return err
		}
		w.Flush()
		if d.With&ir.WithSequence != 0 {
			w.Printf("\n")
			return sequence.Write(f)
		}
		return nil
	}}
}

// A plan is a [code.Plan] that can share tables with the search.
type plan struct {
	Summary string
	write   func(*engine.Writer) error
}

// wholePlan chooses how to write the functions that look at the whole input.
func wholePlan(d *ir.Decl) plan {
	if p, ok := dict.Match(d); ok {
		return plan{p.Summary, func(w *engine.Writer) error { return p.Write(w.File) }}
	}
	m := d.Matcher
	e := engine.NewWhole(m.Machine)
	return plan{e.String(), func(w *engine.Writer) error {
		if m.Chars.Labels != nil {
			return writeClassifier(w, e)
		}
		writeMatch(w, e.Match(w))
		return nil
	}}
}

func writeMatch(w *engine.Writer, body string) {
	name := "Match" + w.Name()
	w.Printf("%sfunc %s[T %s](s T) bool {\n%s}\n", engine.Comment(name+" reports whether the whole of s matches "+w.Name()+"."), name, code.Text, body)
}
