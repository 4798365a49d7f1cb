package shape

// markDetours finds the paths that leave a loop on one byte and come back to it,
// as an escape does in a string, and sets Again on their last edges.
func (g *Graph) markDetours() {
	for _, loop := range g.Nodes {
		if loop.Loop.Len() == 0 {
			continue
		}
		seen := map[*Node]bool{}
		var walk func(n *Node, first *Edge)
		walk = func(n *Node, first *Edge) {
			if n == nil || n.Loop.Len() > 0 || seen[n] {
				return
			}
			seen[n] = true
			for i, e := range n.Edges {
				if e.To == loop && !e.Keep {
					n.Edges[i].Again = first
				}
				walk(e.To, first)
			}
		}
		for _, e := range loop.Edges {
			if e.On.Len() == 1 {
				walk(e.To, &e)
			}
		}
	}
}
