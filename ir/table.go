package ir

// A Table is a deterministic automaton over bytes with every transition
// spelled out. State 0 is dead, and the automaton's state s is state s+1.
type Table struct {
	Column [256]uint8 // the column of each byte
	Width  int        // the number of columns
	Next   []int32    // Next[state*Width+column]
	Final  []int32    // the class of each state, or 0
	Start  []int32    // never empty: the empty language starts dead
}

// NewTable spells out a deterministic automaton in the Bytes encoding. Symbol
// i has column i; bytes outside the alphabet, if any, share the last column.
func NewTable(a *Automaton) *Table {
	t := &Table{Width: len(a.Symbols), Final: append([]int32{0}, a.Final...)}
	if a.Alphabet().Len() < len(t.Column) {
		for b := range t.Column {
			t.Column[b] = uint8(t.Width)
		}
		t.Width++
	}
	for i, symbol := range a.Symbols {
		for _, r := range symbol {
			for b := r.Lo; b <= r.Hi; b++ {
				t.Column[b] = uint8(i)
			}
		}
	}
	t.Next = make([]int32, t.States()*t.Width)
	for s := range a.States() {
		for _, e := range a.From(int32(s)) {
			t.Next[(s+1)*t.Width+int(e.Symbol)] = e.To + 1
		}
	}
	for _, s := range a.Start {
		t.Start = append(t.Start, s+1)
	}
	if t.Start == nil {
		t.Start = []int32{0}
	}
	return t
}

// States returns the number of states, the dead one included.
func (t *Table) States() int { return len(t.Final) }

// Step returns the state that follows state on b.
func (t *Table) Step(state int32, b byte) int32 {
	return t.Next[int(state)*t.Width+int(t.Column[b])]
}
