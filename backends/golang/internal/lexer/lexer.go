// Package lexer generates Go for a lexer declaration.
//
// A generated lexer has two engines. The table, in byTable, is complete: it
// backs up to the last match, reports errors, splits trailing context, refills
// a stream, and remembers long failures so that time stays linear. The fast
// code, in Next, is a label for each common state. It keeps no marks and makes
// no calls; whenever it is in doubt it drops its work, and the table reads that
// one token again. So the features that only the table has cost nothing on
// input that does not need them.
//
// Package shape decides what goes where. The fixed parts of the output are in
// the templates, in which @ stands for the lexer's name.
package lexer

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
	"github.com/fac-lang/fac/ir"
)

//go:embed templates
var templates embed.FS

// Plan chooses how to write the declaration.
func Plan(d *ir.Decl) code.Plan {
	dfa, err := shape.Join(d.Lexer)
	if err != nil {
		return code.Plan{Summary: "nothing: " + err.Error(), Write: func(*code.File) error {
			return d.Pos.Errorf("the lexer %s is too large to write as Go: %v", d.Name, err)
		}}
	}
	p := plan{dfa: dfa, graph: shape.NewGraph(dfa), pieces: dfa.Compress()}
	return code.Plan{Summary: p.summary(), Write: func(f *code.File) error { return newWriter(f, p).write() }}
}

type plan struct {
	dfa    *shape.DFA
	graph  *shape.Graph  // nil if there is only the table
	pieces *shape.Pieces // nil if the table is whole
}

func (p plan) summary() string {
	var parts []string
	if p.graph != nil {
		parts = append(parts, fmt.Sprintf("%d states as code", len(p.graph.Starts)+len(p.graph.Nodes)))
		keywords := 0
		for _, n := range p.graph.Nodes {
			if n.Keywords != nil {
				keywords += n.Keywords.Count
			}
		}
		if keywords > 0 {
			parts = append(parts, fmt.Sprintf("keywords by perfect hash (%d)", keywords))
		}
	}
	table := "table"
	if p.pieces != nil {
		table = "compressed table"
	}
	parts = append(parts, fmt.Sprintf("%s of %d states", table, p.dfa.States()-1))
	if p.dfa.Lasting > 0 {
		parts = append(parts, "memo of long failures")
	}
	return strings.Join(parts, ", ")
}

// A writer prints one lexer.
type writer struct {
	*code.File
	plan
	*facts
}

func newWriter(f *code.File, p plan) *writer { return &writer{f, p, newFacts(f, p)} }

func (w *writer) write() error {
	var err error
	part := func(name string, wanted bool, imports ...string) {
		if wanted && err == nil {
			w.Import(imports...)
			err = w.template(name)
		}
	}
	if w.UTF8 {
		w.Import("unicode/utf8")
	}
	if w.UTF8 && w.Stream {
		w.Import("encoding/binary")
	}
	part("api", true, "iter", "strconv")
	part("position", true, "math/bits")
	part("modes", w.Modes != nil)
	part("stream", w.Stream, "bufio", "bytes", "io")
	part("participle", w.Decl.With&ir.WithParticiple != 0, "io", "strings", "github.com/alecthomas/participle/v2/lexer")
	var fast *coder
	if w.graph != nil {
		fast = newCoder(w)
		fast.next()
	}
	part("table", true)
	part("memo", w.Lasting > 0)
	w.step()
	if fast != nil {
		fast.tables()
	}
	return err
}

func (w *writer) template(name string) error {
	text, err := templates.ReadFile("templates/" + name + ".tmpl")
	if err != nil {
		return err
	}
	t, err := template.New(name).Funcs(template.FuncMap{"load": load}).Parse(w.named(string(text)) + "\n")
	if err != nil {
		return err
	}
	return t.Execute(w.File, w.facts)
}

// named puts the lexer's name in place of each @.
func (w *writer) named(text string) string { return strings.ReplaceAll(text, "@", w.name) }

// line prints a line of code. In the format, but not in the arguments, @ stands
// for the lexer's name.
func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(w.File, w.named(format), args...)
	w.WriteByte('\n')
}
