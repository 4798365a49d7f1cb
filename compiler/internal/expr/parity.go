package expr

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/ir"
)

// parity builds the xor automaton of odd(n). It is Glushkov's construction,
// which gives each parse of a word its own path, with sets of states added
// modulo 2. The edges may number the square of the expression's size.
func (l *Lowerer) parity(n *Node) *ir.Automaton {
	c := l.construct(ir.Xor)
	start := c.b.Add(1)
	c.b.Start(start)
	p := c.positions(n)
	c.link([]int32{start}, p.first)
	if p.empty {
		c.b.Final(start, 1)
	}
	for _, s := range p.last {
		c.b.Final(s, 1)
	}
	return ops.Trim(c.build())
}

// A fragment is a part of the expression, whose inner edges have been added.
type fragment struct {
	first []entry // the edges that begin its non-empty parses
	last  []int32 // the distinct states that end them
	empty bool    // it parses the empty word in an odd number of ways
}

type entry struct{ label, to int32 }

func (c *construction) link(from []int32, entries []entry) {
	if !c.grow(len(from) * len(entries)) {
		return
	}
	for _, s := range from {
		for _, e := range entries {
			c.b.Edge(s, e.label, e.to) // the builder cancels an edge given twice
		}
	}
}

func (c *construction) positions(n *Node) fragment {
	if !c.grow(1) {
		return fragment{}
	}
	var f fragment
	switch n.op {
	case opSet:
		s := c.b.Add(1)
		f.first, f.last = []entry{{c.label(n), s}}, []int32{s}
	case opConcat:
		f.empty = true
		for _, arg := range n.args {
			f = c.then(f, c.positions(arg))
		}
	case opUnion:
		for _, arg := range n.args {
			g := c.positions(arg)
			f = fragment{append(f.first, g.first...), append(f.last, g.last...), f.empty != g.empty}
		}
	case opRepeat:
		f = c.repeatPositions(n)
	default:
		f = c.once(c.as(c.lower(n), ir.Xor))
	}
	return f
}

// then concatenates two fragments, and uses them up.
func (c *construction) then(f, g fragment) fragment {
	c.link(f.last, g.first)
	if f.empty {
		f.first = append(f.first, g.first...)
	}
	if g.empty {
		if len(f.last) > len(g.last) { // copy the shorter, or a long chain is quadratic
			f.last, g.last = g.last, f.last
		}
		g.last = append(g.last, f.last...)
	}
	return fragment{f.first, g.last, f.empty && g.empty}
}

// repeatPositions reads r{n,m} as n copies, then (r (r …)?)?, so that each
// count has one way to be reached.
func (c *construction) repeatPositions(n *Node) fragment {
	r, f := n.args[0], fragment{empty: true}
	for range n.min {
		f = c.then(f, c.positions(r))
	}
	rest := fragment{empty: true}
	if n.max < 0 {
		rest = c.positions(r)
		c.link(rest.last, rest.first)
		rest.empty = true
	}
	var optional []fragment
	for range n.max - n.min {
		optional = append(optional, c.positions(r))
	}
	for _, g := range slices.Backward(optional) {
		rest = c.then(g, rest)
		rest.empty = !rest.empty
	}
	return c.then(f, rest)
}

// once makes a fragment of an xor automaton, whose words have one parse each.
func (c *construction) once(a *ir.Automaton) fragment {
	var f fragment
	if !c.grow(len(a.Edges)) {
		return f
	}
	base := ops.Embed(c.b, a)
	for _, s := range a.Start {
		f.empty = f.empty != (a.Final[s] != 0)
		for _, e := range a.From(s) {
			f.first = append(f.first, entry{c.b.Label(a.Symbols[e.Symbol]), base + e.To})
		}
	}
	for s, class := range a.Final {
		if class != 0 {
			f.last = append(f.last, base+int32(s))
		}
	}
	return f
}
