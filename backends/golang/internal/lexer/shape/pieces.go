package shape

import "encoding/binary"

// maxPlainCells is the size up to which a table is left whole, which saves a
// load for each byte.
const maxPlainCells = 1 << 13

// Pieces is the table of a [DFA] with each row cut into pieces of 1<<Shift
// columns, and each distinct piece stored once, as in Unicode's two-stage
// tables. Rows differ little, so most pieces repeat. The state after q in
// column c is
//
//	Cells[Index[q*PerRow+c>>Shift]<<Shift+c%(1<<Shift)]
type Pieces struct {
	Shift, PerRow int
	Index, Cells  []int32
}

// Compress returns the smallest way to cut up the table, or nil if the table is
// small or no way saves a quarter of it.
func (d *DFA) Compress() *Pieces {
	if len(d.Next) <= maxPlainCells {
		return nil
	}
	var best *Pieces
	size := len(d.Next) * 3 / 4
	for shift := 2; shift <= 5 && 1<<shift < d.Width; shift++ {
		if p := d.cut(shift); len(p.Index)+len(p.Cells) < size {
			best, size = p, len(p.Index)+len(p.Cells)
		}
	}
	return best
}

func (d *DFA) cut(shift int) *Pieces {
	piece := make([]int32, 1<<shift)
	p := &Pieces{Shift: shift, PerRow: (d.Width + len(piece) - 1) >> shift}
	numbers := map[string]int32{}
	var key []byte
	for q := range int32(d.States()) {
		for i := range p.PerRow {
			clear(piece[copy(piece, d.row(q)[i<<shift:]):])
			key = key[:0]
			for _, to := range piece {
				key = binary.AppendUvarint(key, uint64(to))
			}
			number, ok := numbers[string(key)]
			if !ok {
				number = int32(len(numbers))
				numbers[string(key)] = number
				p.Cells = append(p.Cells, piece...)
			}
			p.Index = append(p.Index, number)
		}
	}
	return p
}
