package lexer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
	"github.com/fac-lang/fac/ir"
)

// facts is what the templates know of a lexer.
type facts struct {
	name  string
	table *shape.DFA

	Kinds, Modes         []string // the constants; no modes unless there is something to switch
	KindNames, ModeNames string   // as composite literals

	UTF8, Stream        bool
	Fast                bool // there is fast code
	Gated               bool // and it must sometimes be kept from running
	Pushes, Pops, Stack bool
	Tails               bool // some rule has trailing context
	Greedy, Searches    bool // some rule is split by that method

	MaxDepth, Lasting, Closed int
	StateType                 string
}

func newFacts(f *code.File, p plan) *facts {
	l, d := f.Decl.Lexer, p.dfa
	x := &facts{
		name: f.Name(), table: d,
		UTF8: d.Encoding == ir.UTF8, Stream: f.Decl.With&ir.WithStream != 0,
		Fast: p.graph != nil, Gated: p.graph != nil && d.Lasting > 0,
		MaxDepth: ir.MaxModeDepth, Lasting: d.Lasting, Closed: d.Closed,
		StateType: code.UintType(uint64(d.States())),
	}
	switches := len(l.Modes) > 1
	for _, o := range d.Outcomes {
		switches = switches || o.Action != ir.Stay
		x.Pushes = x.Pushes || o.Action == ir.Push
		x.Pops = x.Pops || o.Action == ir.Pop
		x.Tails = x.Tails || o.Split.Method != shape.Whole
		x.Greedy = x.Greedy || o.Split.Method == shape.Greedy
		x.Searches = x.Searches || o.Split.Method == shape.Search
	}
	x.Stack = x.Pushes || x.Pops

	constant := func(name string, pos ir.Pos) string {
		if pos.Line == 0 {
			return x.name + name
		}
		return f.Blame(x.name+name, pos)
	}
	if switches {
		var names []string
		for _, m := range l.Modes {
			names, x.Modes = append(names, m.Name), append(x.Modes, constant("Mode"+code.Title(m.Name), m.Pos))
		}
		x.ModeNames = quoted(names)
	}
	var names []string
	for _, k := range l.Kinds {
		names, x.Kinds = append(names, k.Name), append(x.Kinds, constant(code.Title(k.Name), k.Pos))
	}
	x.KindNames = quoted(names)
	return x
}

// quoted returns the braces and elements of a literal of strings.
func quoted(names []string) string {
	const lineSize = 80
	var text strings.Builder
	text.WriteByte('{')
	used := lineSize
	for _, name := range names {
		if used += len(name) + len(`"", `); used > lineSize {
			text.WriteByte('\n')
			used = len(name)
		}
		text.WriteString(strconv.Quote(name) + ",")
	}
	return text.String() + "\n}"
}

func (x *facts) private(part string) string { return "_" + x.name + "_" + part }

// kind returns the constant for a kind.
func (x *facts) kind(kind int) string {
	if kind == ir.KindSkip {
		return x.private("skip")
	}
	return x.Kinds[kind]
}

// Start returns an expression for the state in which a token starts.
func (x *facts) Start() string {
	if x.Modes == nil {
		return strconv.Itoa(int(x.table.Start[0]))
	}
	return "int(" + x.private("start") + "[l.mode])"
}

// Accept returns an expression for the outcome of a state.
func (x *facts) Accept(state string) string { return x.accepts().at(state) }

func (x *facts) accepts() array { return array{x.private("accept"), x.table.Accept} }

// Cases returns the cases of byTable for the outcomes that are not just a kind.
func (x *facts) Cases() string {
	var text strings.Builder
	for i := int(x.table.Skip); i < len(x.table.Outcomes); i++ {
		o := x.table.Outcomes[i]
		fmt.Fprintf(&text, "case %d:\nkind = %s\n", i, x.kind(o.Kind))
		switch s := o.Split; s.Method {
		case shape.FixedHead:
			fmt.Fprintf(&text, "size = %d\n", s.Size)
		case shape.FixedTail:
			fmt.Fprintf(&text, "size -= %d\n", s.Size)
		case shape.Greedy:
			fmt.Fprintf(&text, "size = l.headSize(%d)\n", s.Head)
		case shape.Search:
			fmt.Fprintf(&text, "size = l.passHead(%d, %d, match)\npassed = size\n", s.Head, s.Tail)
		}
		switch o.Action {
		case ir.Push:
			fmt.Fprintf(&text, "if !l.push(%s) {\nkind = %s\n}\n", x.Modes[o.Target], x.kind(ir.KindError))
		case ir.Pop:
			fmt.Fprintf(&text, "if !l.pop() {\nkind = %s\n}\n", x.kind(ir.KindError))
		case ir.Goto:
			fmt.Fprintf(&text, "l.mode = %s\n", x.Modes[o.Target])
		}
	}
	return text.String()
}
