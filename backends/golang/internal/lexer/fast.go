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
	firsts     []array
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
	c.line("s, i := %s, l.pos\nvar start int", input)
	if slices.ContainsFunc(c.graph.Nodes, func(n *shape.Node) bool { return skips(n) && c.resume(n) == "next" }) {
		c.line("next:")
	}
	if c.Modes != nil {
		c.line("switch l.mode {")
		for mode, name := range c.Modes {
			c.line("case %s:\ngoto %s", name, c.modeLabel(mode))
		}
		c.line("}")
	}
	for mode, start := range c.graph.Starts {
		if c.Modes != nil {
			c.line("\n%s:", c.modeLabel(mode))
		}
		c.start(start)
		for ; len(c.pending) > 0; c.pending = c.pending[1:] {
			c.line("\n%s:", c.labels[c.pending[0]])
			c.node(c.pending[0])
		}
	}
	c.line("\ntable:\nl.pos = start\nreturn l.slowly()\n}\n")
}

// modeLabel returns the label at which the tokens of a mode begin.
func (c *coder) modeLabel(mode int) string {
	if c.Modes == nil {
		return "next"
	}
	return "mode" + strconv.Itoa(mode)
}

// resume returns the label at which the next token begins after a final node.
func (c *coder) resume(n *shape.Node) string {
	switch n.Outcome.Action {
	case ir.Stay:
		return c.modeLabel(n.Mode)
	case ir.Pop:
		return "next"
	}
	return c.modeLabel(n.Outcome.Target)
}

// skips reports whether n ends in skipped text.
func skips(n *shape.Node) bool { return n.Outcome != nil && n.Outcome.Kind == ir.KindSkip }

// node writes a state. Control never runs off its end.
func (c *coder) node(n *shape.Node) {
	if text, to := chain(n); len(text) > 1 {
		c.line("if i >= 0 && i < len(s)-%d && string(s[i:i+%d]) == %s {", len(text)-1, len(text), strconv.QuoteToASCII(text))
		c.enter(to, len(text))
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
		c.wideLoop(n.Loop, c.labels[n])
	}
	if c.Stream && n.Outcome != nil && !n.Leaf() {
		c.line("if uint(i) >= uint(len(s)) {\ngoto table\n}")
	}
	if len(edges) > 0 {
		if all.Len() < 256 && (len(edges) == 1 || n.Outcome != nil && len(edges) >= minGuarded) {
			c.line("if %s && %s {", more, c.in(all))
		} else {
			c.line("if %s {", more)
		}
		if len(edges) == 1 {
			c.follow(edges[0])
		} else {
			c.branch(edges)
		}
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
		c.line("if %s {", c.in(e.On))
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
	switch {
	case e.Keep:
		c.enter(e.To, 0)
	case e.Again != nil:
		// Escapes come in runs, and a loop over words is slow to find that it has nothing to pass.
		c.line("i++\nif %s && %s {", more, c.in(e.Again.On))
		c.follow(*e.Again)
		c.line("}")
		c.enter(e.To, 0)
	default:
		c.enter(e.To, 1)
	}
}

// enter passes so many bytes, and goes to a node or writes it in place if it is a leaf.
func (c *coder) enter(n *shape.Node, size int) {
	switch {
	case size == 0 || n == nil:
	case n.Loop.Len() == 256 || n.Leaf() && n.Outcome.Split.Method == shape.FixedHead: // these set i anew
	case size == 1:
		c.line("i++")
	default:
		c.line("i += %d", size)
	}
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
	if skips(n) {
		c.line("goto %s", c.resume(n))
	} else {
		c.line("l.pos = i\nreturn @Token{%s, start, i}", c.kind(o.Kind))
	}
}

// tables declares all that the fast code reads.
func (c *coder) tables() {
	for _, a := range c.firsts {
		c.array(a, "sorts the first byte of a token for Next.")
	}
	c.classTables()
	c.keywordTables()
	if c.checksUTF8 {
		c.utf8Table()
	}
}
