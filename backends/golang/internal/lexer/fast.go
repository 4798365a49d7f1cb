package lexer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
	"github.com/fac-lang/fac/ir"
)

const (
	// maxListed is the largest set of bytes that a case of a switch spells out.
	maxListed = 4

	// minSingles is the fewest one-byte tokens that are worth a table.
	minSingles = 3

	// minGuarded is the fewest edges that a final state guards with one test,
	// so that the end of a token need not fail each of them in turn.
	minGuarded = 3
)

// A coder writes the fast code: the method Next.
type coder struct {
	*writer
	labels  map[*shape.Node]string
	pending []*shape.Node // labelled, but not yet written

	// What the code has asked for.
	classes    []shape.ByteSet
	singles    []array
	lookups    []lookup
	checksUTF8 bool
}

func newCoder(w *writer) *coder {
	return &coder{writer: w, labels: map[*shape.Node]string{}}
}

func (c *coder) next() {
	input := "l.src"
	if c.Gated {
		input = "l.hot"
	}
	c.line("// Next returns the next token. At the end it returns [@EOF], again and again.")
	c.line("func (l *@LexerOf[T]) Next() @Token {")
	c.line("// The labels are the common states of the DFA. Anything else, from an error to")
	c.line("// the end of the input, goes to the table, which reads the token from its start.")
	c.line("again:\ns, i := %s, l.pos\nvar start int", input)
	if c.skips() {
		c.line("next:")
	}
	if c.Modes != nil {
		c.line("switch l.mode {")
		for mode, name := range c.Modes {
			c.line("case %s:\ngoto mode%d", name, mode)
		}
		c.line("}")
	}
	for mode, start := range c.graph.Starts {
		if c.Modes != nil {
			c.line("\nmode%d:", mode)
		}
		c.start(start)
		for ; len(c.pending) > 0; c.pending = c.pending[1:] {
			c.line("\n%s:", c.labels[c.pending[0]])
			c.node(c.pending[0])
		}
	}
	c.line("\ntable:\nl.pos = start")
	c.line("if t := l.byTable(); t.Kind != _@_skip {\nreturn t\n}\ngoto again\n}\n")
}

// skips reports whether the code skips anything but blanks.
func (c *coder) skips() bool {
	skip := func(n *shape.Node) bool { return n != nil && n.Outcome != nil && n.Outcome.Kind == ir.KindSkip }
	for _, n := range c.graph.Nodes {
		if skip(n) && !blank(n) || slices.ContainsFunc(n.Edges, func(e shape.Edge) bool { return skip(e.To) }) {
			return true
		}
	}
	return false
}

// plainLeaf reports whether n reads no more, and only gives a token or skips.
func plainLeaf(n *shape.Node) bool {
	return n.Leaf() && n.Outcome != nil && *n.Outcome == shape.Outcome{Kind: n.Outcome.Kind}
}

func blank(n *shape.Node) bool { return plainLeaf(n) && n.Outcome.Kind == ir.KindSkip }

// start writes the state in which a mode's tokens begin.
func (c *coder) start(n *shape.Node) {
	var blanks shape.ByteSet
	var edges, singles []shape.Edge
	kinds := make([]int32, 256)
	for _, e := range n.Edges {
		switch to := e.To; {
		case to == nil:
		case !plainLeaf(to):
			edges = append(edges, e)
		case blank(to):
			blanks = blanks.Union(e.On)
		default:
			singles = append(singles, e)
			for _, b := range e.On.Bytes() {
				kinds[b] = int32(to.Outcome.Kind)
			}
		}
	}
	if blanks.Len() > 0 {
		c.byteLoop(blanks)
	}
	c.line("start = i\nif %s {", more)
	if len(singles) < minSingles {
		edges = append(edges, singles...)
	} else {
		table := array{c.private("single" + strconv.Itoa(len(c.singles))), kinds}
		c.singles = append(c.singles, table)
		c.line("if kind := @Kind(%s[s[i]]); kind != 0 {", table.name)
		c.line("l.pos = i + 1\nreturn @Token{kind, i, i + 1}\n}")
	}
	c.branch(edges)
	c.line("}\ngoto table")
}

// node writes a state. Control never runs off its end.
func (c *coder) node(n *shape.Node) {
	if text, to := chain(n); len(text) > 1 {
		c.line("if i >= 0 && i < len(s)-%d && string(s[i:i+%d]) == %s {", len(text)-1, len(text), strconv.QuoteToASCII(text))
		c.line("i += %d", len(text))
		c.enter(to)
		c.line("}\ngoto table")
		return
	}
	var edges []shape.Edge
	var all shape.ByteSet
	for _, e := range n.Edges {
		if e.To != nil || n.Outcome != nil {
			edges, all = append(edges, e), all.Union(e.On)
		}
	}
	if n.Loop.Len() > 0 {
		if left := c.loop(n.Loop); left.Len() > 0 {
			edges, all = append(edges, shape.Edge{On: left, To: n}), all.Union(left)
		}
	}
	if n.Wide {
		c.wideLoop(n.Loop)
	}
	if c.Stream && n.Outcome != nil && !n.Leaf() {
		c.line("if uint(i) >= uint(len(s)) {\ngoto table\n}")
	}
	if len(edges) > 0 {
		if n.Outcome != nil && len(edges) >= minGuarded && all.Len() < 256 {
			c.line("if %s && %s {", more, c.in("s[i]", all, true))
		} else {
			c.line("if %s {", more)
		}
		c.branch(edges)
		c.line("}")
	}
	c.finish(n)
}

// chain returns the only text that can follow n, and the node after it.
func chain(n *shape.Node) (text string, to *shape.Node) {
	for n.Outcome == nil && n.Loop.Len() == 0 && !n.Wide && len(n.Edges) == 1 && (text == "" || n.Uses == 1) {
		e := n.Edges[0]
		if e.On.Len() != 1 || e.To == nil {
			break
		}
		text, n = text+string(e.On.Bytes()), e.To
	}
	return text, n
}

// branch follows the edge that s[i] is on, if there is one.
func (c *coder) branch(edges []shape.Edge) {
	var listed, rare []shape.Edge
	test := func(e shape.Edge) {
		c.line("if %s {", c.in("s[i]", e.On, true))
		c.follow(e)
		c.line("}")
	}
	for _, e := range edges {
		switch {
		case e.On.Len() <= maxListed:
			listed = append(listed, e)
		case e.On.Minus(shape.High).Len() == 0:
			rare = append(rare, e)
		default:
			test(e)
		}
	}
	if len(listed) == 1 && listed[0].On.Len() == 1 {
		test(listed[0])
	} else if len(listed) > 0 {
		c.line("switch s[i] {")
		for _, e := range listed {
			var values []string
			for _, b := range e.On.Bytes() {
				values = append(values, char(b))
			}
			c.line("case %s:", strings.Join(values, ", "))
			c.follow(e)
		}
		c.line("}")
	}
	for _, e := range rare {
		test(e)
	}
}

func (c *coder) follow(e shape.Edge) {
	if e.To != nil && !e.Keep {
		c.line("i++")
	}
	c.enter(e.To)
}

// enter goes to a node, or writes it in place if it is a leaf.
func (c *coder) enter(n *shape.Node) {
	switch {
	case n == nil:
		c.line("goto table")
	case n.Leaf():
		c.finish(n)
	default:
		if c.labels[n] == "" {
			c.labels[n] = fmt.Sprintf("s%d", len(c.labels)+1)
			c.pending = append(c.pending, n)
		}
		c.line("goto %s", c.labels[n])
	}
}

// finish ends the token in a node.
func (c *coder) finish(n *shape.Node) {
	o := n.Outcome
	switch {
	case o == nil:
		c.line("goto table")
		return
	case n.Keywords != nil:
		c.keyword(n.Keywords, o.Kind)
		return
	case o.Split.Method == shape.FixedHead:
		c.line("i = start + %d", o.Split.Size)
	case o.Split.Method == shape.FixedTail:
		c.line("i -= %d", o.Split.Size)
	}
	switch o.Action {
	case ir.Push:
		c.line("if l.depth == len(l.stack) {\ngoto table\n}")
		c.line("l.stack[l.depth], l.mode = l.mode, %s\nl.depth++", c.Modes[o.Target])
	case ir.Pop:
		c.line("if l.depth == 0 {\ngoto table\n}")
		c.line("l.depth--\nl.mode = l.stack[l.depth]")
	case ir.Goto:
		c.line("l.mode = %s", c.Modes[o.Target])
	}
	if o.Kind == ir.KindSkip {
		c.line("goto next")
	} else {
		c.line("l.pos = i\nreturn @Token{%s, start, i}", c.kind(o.Kind))
	}
}

// tables declares all that the fast code reads.
func (c *coder) tables() {
	for _, a := range c.singles {
		c.array(a, "gives the kind of each byte that is a token whatever follows.")
	}
	c.classTables()
	c.keywordTables()
	if c.checksUTF8 {
		c.utf8Table()
	}
}
