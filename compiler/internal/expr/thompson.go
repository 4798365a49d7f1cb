package expr

import (
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/ir"
)

// A construction is an automaton being built from an expression.
type construction struct {
	*Lowerer
	b      *ir.Builder
	labels map[*Node]int32
	edges  int
}

func (l *Lowerer) construct(mode ir.Mode) *construction {
	return &construction{Lowerer: l, b: ir.NewBuilder(mode, l.encoding), labels: map[*Node]int32{}}
}

func (c *construction) label(set *Node) int32 {
	label, ok := c.labels[set]
	if !ok {
		label = c.b.Label(set.set)
		c.labels[set] = label
	}
	return label
}

// cellsPerEdge is an edge in the builder and then in the automaton, with the
// garbage that growing leaves.
const cellsPerEdge = 10

// grow reports whether there is room for more edges.
func (c *construction) grow(edges int) bool {
	c.edges += edges
	return c.ok(c.job.Fits(c.b.States(), cellsPerEdge*c.edges))
}

func (c *construction) build() *ir.Automaton {
	if c.err != nil || !c.grow(max(c.b.Size()-c.edges, 0)) {
		return c.nothing()
	}
	return c.b.Build()
}

// thompson builds an or automaton with empty moves, in linear time. It is
// Thompson's construction with a state for each character, in written order.
func (l *Lowerer) thompson(n *Node) *ir.Automaton {
	c := l.construct(ir.Or)
	start := c.b.Add(1)
	c.b.Start(start)
	c.b.Final(c.emit(n, start), 1)
	return c.build()
}

// emit adds the states that match n after from, and returns the one that ends
// a match. It adds no edge into from, which other parts may therefore share.
func (c *construction) emit(n *Node, from int32) int32 {
	if !c.grow(1) {
		return from
	}
	switch n.op {
	case opSet:
		to := c.b.Add(1)
		c.b.Edge(from, c.label(n), to)
		return to
	case opGroup:
		return c.emit(n.args[0], from)
	case opConcat:
		for _, arg := range n.args {
			from = c.emit(arg, from)
		}
		return from
	case opUnion:
		return c.emitUnion(n, from)
	case opRepeat:
		return c.emitRepeat(n, from)
	}
	a := c.as(c.lower(n), ir.Or)
	if !c.grow(len(a.Edges)) {
		return from
	}
	base := ops.Embed(c.b, a)
	for _, s := range a.Start {
		c.b.Edge(from, ir.Epsilon, base+s)
	}
	var ends []int32
	for s, class := range a.Final {
		if class != 0 {
			ends = append(ends, base+int32(s))
		}
	}
	return c.meet(ends)
}

// meet returns a new state that all the ends lead to.
func (c *construction) meet(ends []int32) int32 {
	to := c.b.Add(1)
	for _, end := range ends {
		c.b.Edge(end, ir.Epsilon, to)
	}
	return to
}

func (c *construction) emitUnion(n *Node, from int32) int32 {
	var ends []int32
	var single []*Node // alternatives of one character share a state
	for _, arg := range n.args {
		if arg.op == opSet {
			single = append(single, arg)
		} else {
			ends = append(ends, c.emit(arg, from))
		}
	}
	to := c.meet(ends)
	for _, arg := range single {
		c.b.Edge(from, c.label(arg), to)
	}
	return to
}

func (c *construction) emitRepeat(n *Node, from int32) int32 {
	r, copies := n.args[0], n.min
	if r.op == opRepeat && r.min <= 1 && r.max != 0 && n.max != 0 {
		// The counts of (x?){n} leave no gaps, and as x{0,n} it has no long empty paths.
		most := -1
		if r.max > 0 && n.max > 0 {
			most = r.max * n.max
		}
		return c.emitRepeat(Repeat(r.args[0], r.min*n.min, most), from)
	}
	if n.max < 0 {
		copies-- // the loop is the last of them
	}
	for range copies {
		from = c.emit(r, from)
	}
	switch {
	case n.max == n.min:
		return from
	case n.max > n.min:
		ends := []int32{from}
		for range n.max - n.min {
			from = c.emit(r, from)
			ends = append(ends, from)
		}
		return c.meet(ends)
	}
	loop := c.meet([]int32{from})
	if n.min == 0 && r.op == opSet {
		c.b.Edge(loop, c.label(r), loop)
		return loop
	}
	end := c.emit(r, loop)
	c.b.Edge(end, ir.Epsilon, loop)
	if n.min == 0 {
		return loop
	}
	return end
}
