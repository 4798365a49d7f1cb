package lexer

import (
	"slices"
	"strconv"

	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
	"github.com/fac-lang/fac/ir"
)

const (
	// maxTested is the most edges of a start that are tested one after another.
	// Go makes a jump table of a switch with as many cases as are left beyond it.
	maxTested = 8

	// maxBlanks is the most skipped bytes that are taken for spacing, which comes
	// singly or as runs of one byte.
	maxBlanks = 8
)

// plainLeaf reports whether n reads no more, and only gives a token or skips.
func plainLeaf(n *shape.Node) bool {
	return n.Leaf() && *n.Outcome == shape.Outcome{Kind: n.Outcome.Kind}
}

// likelihood guesses how often an edge from a start is taken, from how many
// texts of two bytes it begins. That favours identifiers, and then strings.
func likelihood(e shape.Edge) int {
	return e.On.Minus(shape.High).Len() * (1 + e.To.Loop.Minus(shape.High).Len())
}

// start writes the state in which a mode's tokens begin. One table sorts the
// first byte: it is a blank, the way along an edge, or a token in itself.
func (c *coder) start(n *shape.Node) {
	var blanks shape.ByteSet
	var edges, singles []shape.Edge
	for _, e := range n.Edges {
		switch {
		case e.To == nil:
		case !plainLeaf(e.To):
			edges = append(edges, e)
		case e.To.Outcome.Kind == ir.KindSkip:
			blanks = blanks.Union(e.On)
		default:
			singles = append(singles, e)
		}
	}
	slices.SortStableFunc(edges, func(a, b shape.Edge) int { return likelihood(b) - likelihood(a) })

	c.line("start = i")
	if blanks.Len() == 0 && edges == nil && singles == nil {
		c.line("goto table")
		return
	}
	table := array{c.private("first" + strconv.Itoa(n.Mode)), make([]int32, 256)}
	c.firsts = append(c.firsts, table)
	number := func(on shape.ByteSet, value int) int {
		for _, b := range on.Bytes() {
			table.values[b] = int32(value)
		}
		return value
	}
	c.line("if %s {\nfirst := %s", more, table.at("s[i]"))
	if blanks.Len() > 0 {
		c.line("if first == %d { // %s", number(blanks, 1), describe(blanks))
		c.blanks(blanks, table, c.modeLabel(n.Mode))
		c.line("}")
	}
	if last := 1 + len(edges); singles != nil {
		for _, e := range singles {
			number(e.On, last+e.To.Outcome.Kind)
		}
		c.line("if first > %d {\nl.pos = i + 1\nreturn @Token{@Kind(first - %[1]d), i, i + 1}\n}", last)
	}
	for i, e := range edges {
		switch value := number(e.On, 2+i); {
		case i == 0 || len(edges) <= maxTested:
			c.line("if first == %d { // %s", value, describe(e.On))
			c.follow(e)
			c.line("}")
		default:
			if i == 1 {
				c.line("switch first {")
			}
			c.line("case %d: // %s", value, describe(e.On))
			c.follow(e)
		}
	}
	if len(edges) > maxTested {
		c.line("}")
	}
	c.line("}\ngoto table")
}

// blanks passes the blank at i, and any after it. It goes back to the start, or
// leaves first and start set for the next byte.
func (c *coder) blanks(set shape.ByteSet, table array, again string) {
	if set.Len() > maxBlanks {
		if left := c.loop(set); left.Len() > 0 {
			c.byteLoop(set)
		}
		c.line("goto %s", again)
		return
	}
	c.line("i++\nif uint(i) >= uint(len(s)) {\ngoto table\n}")
	c.line("if first = %s; first == 1 {", table.at("s[i]"))
	c.line("// Pass a run of one byte, such as indentation.")
	c.line("run := uint64(s[i]) * %s", each(1))
	c.line("for i++; i >= 0 && i < len(s)-7; i += 8 {\nw := %s", load("i"))
	c.line("if m := w ^ run; m != 0 {\ni += bits.TrailingZeros64(m) >> 3\nbreak\n}\n}")
	c.line("goto %s\n}\nstart = i", again)
}
