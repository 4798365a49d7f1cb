package ir

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A Builder makes an [Automaton] from edges given in any order, whose labels
// may overlap. What is said twice counts once, except in the linear modes,
// where the two cancel.
type Builder struct {
	a      Automaton
	labels []Set
	index  map[string]int32
	parts  [][]int32 // the symbols of each label, once known
	edges  []labelled
}

type labelled struct{ from, label, to int32 }

// NewBuilder returns a builder with no states. Any labels given, such as the
// symbols of another automaton, are numbered from 0 in order.
func NewBuilder(mode Mode, encoding Encoding, labels ...Set) *Builder {
	return &Builder{a: Automaton{Mode: mode, Encoding: encoding}, labels: slices.Clip(labels), index: map[string]int32{}}
}

// Label adds the characters of s to the alphabet, and returns a number for
// them to use in [Builder.Edge].
func (b *Builder) Label(s Set) int32 {
	key := make([]byte, 0, 64)
	for _, r := range s {
		key = binary.LittleEndian.AppendUint64(key, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	label, ok := b.index[string(key)]
	if !ok {
		label = int32(len(b.labels))
		b.index[string(key)] = label
		b.labels = append(b.labels, s)
	}
	return label
}

// Add adds n states that are not final, and returns the first.
func (b *Builder) Add(n int) int32 {
	first := len(b.a.Final)
	b.a.Final = append(b.a.Final, make([]int32, n)...)
	return int32(first)
}

// States returns the number of states so far.
func (b *Builder) States() int { return len(b.a.Final) }

// Start makes s a start state.
func (b *Builder) Start(s int32) { b.a.Start = append(b.a.Start, s) }

// Final sets the class of s: 0 for not final, 1 for plain final.
func (b *Builder) Final(s, class int32) { b.a.Final[s] = class }

// Edge adds an edge on a label, or on [Epsilon].
func (b *Builder) Edge(from, label, to int32) {
	b.edges = append(b.edges, labelled{from, label, to})
}

// Size returns the most edges that Build would make now. A label that others
// cut into many symbols makes an edge for each.
func (b *Builder) Size() int {
	b.partition()
	n := 0
	for _, e := range b.edges {
		n += len(b.symbols(e.label))
	}
	return n
}

func (b *Builder) partition() {
	if len(b.parts) != len(b.labels) {
		b.a.Symbols, b.parts = Partition(b.labels)
	}
}

var epsilonOnly = []int32{Epsilon}

func (b *Builder) symbols(label int32) []int32 {
	if label == Epsilon {
		return epsilonOnly
	}
	return b.parts[label]
}

// Build returns the automaton, in time close to linear. The builder must not
// be used afterwards.
func (b *Builder) Build() *Automaton {
	b.partition()
	a, n := b.a, b.States()

	// A counting sort by source leaves end[s] just past the edges of s.
	end := make([]int32, n+1)
	for _, e := range b.edges {
		end[e.from+1] += int32(len(b.symbols(e.label)))
	}
	for s := range n {
		end[s+1] += end[s]
	}
	edges := make([]Edge, end[n])
	for _, e := range b.edges {
		for _, symbol := range b.symbols(e.label) {
			edges[end[e.from]] = Edge{symbol, e.to}
			end[e.from]++
		}
	}
	b.edges = nil

	a.First, a.Edges = end, edges[:0]
	lo := int32(0)
	for s := range n {
		row := edges[lo:end[s]]
		lo, a.First[s] = end[s], int32(len(a.Edges))
		slices.SortFunc(row, compareEdges)
		a.Edges = append(a.Edges, distinct(row, a.Mode)...)
	}
	a.First[n] = int32(len(a.Edges))

	if a.Mode == MDFA {
		seen := map[int32]bool{}
		a.Start = slices.DeleteFunc(a.Start, func(s int32) bool {
			again := seen[s]
			seen[s] = true
			return again
		})
	} else {
		slices.Sort(a.Start)
		a.Start = distinct(a.Start, a.Mode)
	}
	return &a
}

func compareEdges(a, b Edge) int {
	return cmp.Compare(int64(a.Symbol)<<32|int64(a.To), int64(b.Symbol)<<32|int64(b.To))
}

// distinct removes repeats from a sorted list in place, by the rule of a mode.
func distinct[T comparable](list []T, mode Mode) []T {
	if !mode.Linear() {
		return slices.Compact(list)
	}
	out := list[:0]
	for _, x := range list {
		if last := len(out) - 1; last >= 0 && out[last] == x {
			out = out[:last]
		} else {
			out = append(out, x)
		}
	}
	return out
}
