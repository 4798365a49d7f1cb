// Package find generates the search of a matcher with find.
//
// The search has three layers. A filter skips to where a match may start. An
// attempt runs the automaton from there until it dies, and the last place where
// it accepted ends the longest match. Attempts that read far and find nothing
// would make that quadratic, so their waste is counted, and when it outgrows the
// input a sweep takes over, which runs all attempts side by side in one pass.
//
// All three look only for matches that are not empty. If the language has the
// empty word, that matches wherever no other match does.
package find

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.ParseFS(files, "*.tmpl"))

// A Finder is the choice of how to search for one matcher.
type Finder struct {
	m       *ir.Matcher
	stepper engine.Stepper
	filter  filter // nil if only the start of the input is tried
	sweeps  bool   // whether an attempt can waste any number of steps
}

// New chooses how to search for a matcher that has a Search.
func New(m *ir.Matcher) *Finder {
	f := &Finder{m: m, stepper: engine.StepperFor(m.Search.Machine)}
	if m.AtStart {
		return f
	}
	a := m.Search.Chars
	f.filter = bestFilter(m.Search)
	f.sweeps = engine.LongestPath(a, func(s int32) bool {
		return a.Final[s] == 0 || m.AtEnd || a.Mode == ir.Xor // where final states can cancel
	}) == engine.Unbounded
	return f
}

// String describes the search for fac stats.
func (f *Finder) String() string {
	if f.filter == nil {
		return "search at the start only"
	}
	return "search by " + f.filter.String()
}

// A view is what the templates need to know.
type view struct {
	Name, Private, Text string
	AtStart, AtEnd      bool
	Nullable            bool // the empty word matches
	Multibyte           bool // a character can be longer than a byte

	Skip, SkipVars string // see [filter]
	Length         int    // of every match, if the filter leaves nothing to check
	Run            string // the format of the test of a byte for [sameAttempt]

	Begin, Read, Step, Dead, Accepts string // see [engine.Stepper]

	Sweep *sweep
}

// Write prints the functions of the search.
func (f *Finder) Write(w *engine.Writer) error {
	m := f.m
	v := view{
		Name: w.Name(), Private: w.Private(""), Text: code.Text, AtStart: m.AtStart, AtEnd: m.AtEnd,
		Nullable: m.Chars.Accepts(""), Multibyte: m.Chars.Encoding == ir.UTF8,
	}
	w.Import("iter")
	if v.Nullable && v.Multibyte && !m.AtStart && !m.AtEnd {
		w.Import("unicode/utf8")
	}
	if f.filter != nil {
		v.SkipVars, v.Skip = f.filter.skip(w)
	}
	if l, ok := f.filter.(*literal); ok && l.whole && !m.AtEnd {
		v.Length = len(l.Text)
	}
	if (v.Length == 0 || v.Nullable) && !(m.AtStart && m.AtEnd) {
		e := f.stepper
		v.Begin, v.Read, v.Step, v.Dead, v.Accepts = e.State().Begin(), e.Read(w), e.Step(w), e.Dead(), e.Accepts(w)
	}
	if f.sweeps {
		v.Sweep = newSweep(f.stepper.State())
		if run := sameAttempt(m); run != nil {
			v.Run = run.table(w, "run", "marks the bytes on which an attempt starts, and then stays, in one state.")("%[1]s")
		}
	}
	return templates.ExecuteTemplate(w, "find.tmpl", v)
}

// sameAttempt returns the most bytes that lead from the start of a DFA to one
// state, and from there to itself. If an attempt fails in a run of them, so does
// every other that starts in that run. It returns nil if there are none.
func sameAttempt(m *ir.Matcher) *byteSet {
	a := m.Search.Chars
	if a.Mode != ir.DFA {
		return nil
	}
	var best *byteSet
	for _, first := range a.Arcs(a.Start[0]) {
		for _, again := range a.Arcs(first.To) {
			if again.To != first.To || a.Final[first.To] != 0 && !m.AtEnd {
				continue
			}
			run := singleBytes(a.Encoding, first.Chars.Intersect(again.Chars))
			if run.share() > 0 && (best == nil || run.share() > best.share()) {
				best = &run
			}
		}
	}
	return best
}

// execute returns the output of a template that cannot fail.
func execute[V literalView | prefixView](name string, v V) string {
	var text strings.Builder
	if err := templates.ExecuteTemplate(&text, name, v); err != nil {
		panic(fmt.Sprint("template ", name, ": ", err))
	}
	return text.String()
}
