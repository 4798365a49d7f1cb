package match

import (
	_ "embed"
	"strings"
	"text/template"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

//go:embed statehash.tmpl
var stateHashText string

var stateHashTemplate = template.Must(template.New("statehash").Parse(stateHashText))

// StateHash chooses how to write a hasher of the form state(A).
func StateHash(d *ir.Decl) code.Plan {
	a := d.Hasher.Chars
	e := engine.AsWritten(a)
	return code.Plan{Summary: e.String(), Write: func(f *code.File) error {
		w, state := engine.NewWriter(f), e.State()
		alphabet := a.Alphabet()
		view := struct {
			Name, Private, Text, Meaning string
			Vars, Fields, Type, Results  string
			Start, Dead, Loop, Value     string
			Multibyte                    bool // whether a character of the alphabet can be split between writes
		}{
			Name: w.Name(), Private: w.Private(""), Text: code.Text, Meaning: meaning(a),
			Vars: state.List(), Fields: "h." + strings.Join(state.Vars, ", h."), Type: state.Type,
			Results: strings.Repeat(state.Type+",", len(state.Vars)),
			Start:   strings.Join(state.Start, ", "), Dead: strings.Join(state.Dead, ", "),
			Multibyte: a.Encoding == ir.UTF8 && len(alphabet) > 0 && alphabet[len(alphabet)-1].Hi >= utf8.RuneSelf,
		}
		view.Loop, view.Value = e.Loop(w, "return "+view.Dead), e.Hash(w)
		w.Import("encoding/binary", "hash")
		if view.Multibyte {
			w.Import("unicode/utf8")
		}
		err := stateHashTemplate.Execute(w, view)
		w.Flush()
		return err
	}}
}

// meaning says what the value of a state hasher is.
func meaning(a *ir.Automaton) string {
	switch {
	case !a.Mode.Deterministic():
		return "the set of active states, with state i as bit i"
	case len(a.Start) > 1:
		return "the states that its starts lead to as digits, the first lowest"
	}
	return "the number of the state, or the count of states if it is dead"
}
