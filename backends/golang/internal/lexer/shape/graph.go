package shape

import (
	"cmp"
	"slices"
)

const (
	// maxBranches bounds the states and edges of the fast code together. The
	// time that go build takes grows faster than the size of a function.
	maxBranches = 1500

	// minDepth is how many bytes into a token the fast code must get within
	// that bound. With fewer it would mostly be run in vain.
	minDepth = 4
)

// A Graph is the part of a DFA that is written as code, a label for each state.
type Graph struct {
	Starts []*Node // of each mode; no edge leads to one
	Nodes  []*Node // the others, nearest first
}

// A Node is a state of the fast code. When no edge fits it gives its outcome;
// if it has none, the token starts again in the table.
type Node struct {
	Mode    int
	Outcome *Outcome
	Edges   []Edge // widest first
	Uses    int    // how many edges lead here

	// Loop is the bytes that lead back here. If Wide, every well-formed
	// character outside ASCII does too. Neither is among the edges.
	Loop ByteSet
	Wide bool

	// Keywords, if any, are the texts that have another kind than the outcome's.
	Keywords *Keywords

	state int32
}

// An Edge leads to a node, or to the table if To is nil.
type Edge struct {
	On ByteSet
	To *Node

	// Keep leaves the byte for To, whose wide loop reads the whole character.
	Keep bool

	// Again is the edge out of To's loop that began the detour which ends here, if any.
	Again *Edge
}

// Leaf reports whether n reads nothing more.
func (n *Node) Leaf() bool { return len(n.Edges) == 0 && n.Loop.Len() == 0 && !n.Wide }

// NewGraph lays out the fast code, or returns nil if the automaton branches too
// widely for any. States are taken breadth first, for as long as there is room.
func NewGraph(d *DFA) *Graph {
	b := &grapher{DFA: d, nodes: map[int32]*Node{}, standIn: map[int32]int32{}, identifier: map[int32]*identifier{}, wide: map[int32]int32{}}
	var level []*Node
	for mode, start := range d.Start {
		for _, id := range d.identifiers(start) {
			b.identifier[id.state] = id
			for q, merged := range id.merged {
				if merged {
					b.standIn[q] = id.state
				}
			}
		}
		level = append(level, &Node{Mode: mode, state: start})
	}
	g, size := &Graph{Starts: level}, 0
	for depth := 0; len(level) > 0; depth++ {
		b.fresh = nil
		for _, n := range level {
			b.expand(n, depth == 0)
			if size += 1 + len(n.Edges); size > maxBranches {
				break
			}
		}
		if size > maxBranches {
			if depth < minDepth {
				return nil
			}
			break
		}
		if depth > 0 {
			g.Nodes = append(g.Nodes, level...)
		}
		level = b.fresh
	}
	if g.seal(); len(g.Nodes) == 0 {
		return nil
	}
	g.markDetours()
	return g
}

type grapher struct {
	*DFA
	nodes      map[int32]*Node
	fresh      []*Node // made since the last level
	standIn    map[int32]int32
	identifier map[int32]*identifier
	wide       map[int32]int32 // answers of wideTarget
}

// node returns the node for state q, or nil if the table must take over there.
func (b *grapher) node(q int32, mode int) *Node {
	q = cmp.Or(b.standIn[q], q)
	if s := b.outcome(q).Split; s.Unbounded || s.Method > FixedTail {
		return nil
	}
	if b.nodes[q] == nil {
		b.nodes[q] = &Node{Mode: mode, state: q}
		b.fresh = append(b.fresh, b.nodes[q])
	}
	return b.nodes[q]
}

// loopsWide reports whether q has a wide loop in the fast code.
func (b *grapher) loopsWide(q int32) bool {
	id := b.identifier[q]
	return q != 0 && b.wideFrom(q) == q && (id == nil || id.unsure.Len() == 0)
}

func (b *grapher) wideFrom(q int32) int32 {
	if _, ok := b.wide[q]; !ok {
		b.wide[q] = b.wideTarget(q)
	}
	return b.wide[q]
}

// expand gives a node its outcome and edges.
func (b *grapher) expand(n *Node, start bool) {
	q := n.state
	if b.Accept[q] != 0 {
		n.Outcome = &b.Outcomes[b.Accept[q]]
	}
	left := Where(func(c byte) bool { return b.Step(q, c) != 0 })
	take := func(on ByteSet, to *Node, keep bool) {
		left = left.Minus(on)
		n.addEdge(Edge{On: on, To: to, Keep: keep})
	}
	var unsure ByteSet
	if id := b.identifier[q]; id != nil {
		n.Keywords, unsure = id.keywords, id.unsure
		take(unsure, nil, false)
	}
	switch to := b.wideFrom(q); {
	case unsure.Len() == 0 && b.loopsWide(to):
		if n.Wide = to == q && !start; n.Wide {
			left = left.Minus(High)
		} else {
			take(left.Minus(ASCII), b.node(to, n.Mode), true)
		}
	case b.bulky(q):
		take(High, nil, false) // all of them, for the simpler test
	}
	for _, c := range left.Bytes() {
		var on ByteSet
		on.Add(c)
		if to := b.node(b.Step(q, c), n.Mode); to == n {
			n.Loop.Add(c)
		} else {
			n.addEdge(Edge{On: on, To: to})
		}
	}
}

// addEdge adds e, or widens an edge that does the same.
func (n *Node) addEdge(e Edge) {
	e.Keep = e.Keep && e.To != nil
	i := slices.IndexFunc(n.Edges, func(old Edge) bool { return old.To == e.To && old.Keep == e.Keep })
	switch {
	case i >= 0:
		n.Edges[i].On = n.Edges[i].On.Union(e.On)
	case e.On.Len() > 0:
		n.Edges = append(n.Edges, e)
	}
}

// seal sends to the table the edges whose targets found no room, or could only
// end in the table anyway, and puts the edges in order.
func (g *Graph) seal() {
	kept := map[*Node]bool{}
	for known := -1; known < len(kept); {
		known = len(kept)
		for _, n := range slices.Backward(g.Nodes) {
			if n.Outcome != nil || slices.ContainsFunc(n.Edges, func(e Edge) bool { return kept[e.To] }) {
				kept[n] = true
			}
		}
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n *Node) bool { return !kept[n] })
	for _, n := range slices.Concat(g.Starts, g.Nodes) {
		edges := n.Edges
		n.Edges = nil
		for _, e := range edges {
			if kept[e.To] {
				e.To.Uses++
			} else {
				e.To = nil
			}
			n.addEdge(e)
		}
		// Bytes outside ASCII are many, but each is rare.
		slices.SortStableFunc(n.Edges, func(a, b Edge) int { return b.On.Minus(High).Len() - a.On.Minus(High).Len() })
	}
}
