// Package munch finds longest matches at ascending places in one text, in time
// linear in the text.
//
// A scan may read far past the place where the next one starts, and doing so
// again and again is quadratic. Reps's cure is to remember each pair of a state
// and a place from which a scan has failed. Here a scan that overshot remembers
// its outcome, good or bad, but only at checkpoints some bytes apart. A later
// scan that falls in step with it stops at the next checkpoint. Nothing is
// remembered until long overshoots add up to more than the text, so ordinary
// text never allocates, even with a comment that is left open.
package munch

import (
	"maps"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/internal/codec"
)

const (
	// minStride is the least distance between checkpoints, a power of two. It
	// is about the number of steps that cost as much as a look-up.
	minStride = 16

	// The memory holds minNotes notes, or one for every bytesPerNote of text.
	// When it is full the stride doubles, so the stride stays within a multiple
	// of the number of states that scans have at one place.
	minNotes     = 1 << 14
	bytesPerNote = 24

	// noteSize is about the bytes of a note in a map.
	noteSize = 64
)

// A Text is an input, and what scans have learnt about it.
type Text struct {
	Src string

	wasted    int // by scans that were not noted; at most the size of the text
	notes     map[checkpoint]outcome
	load      int // the weight of all notes
	horizon   int // no note is further on
	doublings int // of the stride
}

type checkpoint struct {
	a      *codec.Automaton
	pos    int
	config codec.Config
}

func (c checkpoint) weight() int { return 1 + c.config.Size()/noteSize }

// An outcome is the longest match past a checkpoint. Its class is 0 if there is none.
type outcome struct {
	end   int
	class int32
}

// A Match is the result of a scan. Its class is 0 if nothing matched.
type Match struct {
	Start, End int
	Class      int32
	reach      int // how far the scan read
}

func (t *Text) stride() int { return minStride << t.doublings }

// after returns the limit that brings a scan from pos to its next checkpoint.
func (t *Text) after(pos int) int { return pos + min(t.stride()-pos&(t.stride()-1), len(t.Src)-pos) }

// Longest returns the longest match of a from an offset. A caller that will
// scan again must pass it to [Text.Learn].
func (t *Text) Longest(a *codec.Automaton, start int) Match {
	var sc codec.Scan
	a.Begin(&sc, start)
	for !sc.Dead && sc.Pos < len(t.Src) {
		if sc.Pos >= t.horizon {
			a.Advance(&sc, t.Src, len(t.Src))
		} else if a.Advance(&sc, t.Src, t.after(sc.Pos)); !sc.Dead {
			var o outcome
			if o, sc.Dead = t.notes[checkpoint{a, sc.Pos, sc.Config()}]; o.class != 0 {
				sc.End, sc.Class = o.end, o.class
			}
		}
	}
	sc.Release()
	return Match{start, sc.End, sc.Class, sc.Pos}
}

// Learn takes note of a match, given that no later scan starts before next.
func (t *Text) Learn(a *codec.Automaton, m Match, next int) {
	switch overshoot := m.reach - next; {
	case overshoot/2 <= t.stride():
	case overshoot <= len(t.Src)-t.wasted:
		t.wasted += overshoot
	default:
		t.rescan(a, m, next)
	}
}

func (t *Text) rescan(a *codec.Automaton, m Match, next int) {
	if t.notes == nil {
		t.notes = map[checkpoint]outcome{}
	}
	var sc codec.Scan
	a.Begin(&sc, m.Start)
	defer sc.Release()
	for t.after(sc.Pos) < m.reach {
		if a.Advance(&sc, t.Src, t.after(sc.Pos)); sc.Dead || sc.Pos >= m.reach {
			return
		}
		if sc.Pos > next {
			var o outcome
			if m.End > sc.Pos {
				o = outcome{m.End, m.Class}
			}
			t.note(checkpoint{a, sc.Pos, sc.Config()}, o, next)
		}
	}
}

func (t *Text) note(c checkpoint, o outcome, next int) {
	t.notes[c] = o
	t.load, t.horizon = t.load+c.weight(), max(t.horizon, c.pos)
	room := max(minNotes, len(t.Src)/bytesPerNote)
	if t.load <= room {
		return
	}
	t.forget(next)
	for t.load > room*3/4 && t.stride() <= len(t.Src)/2 {
		t.doublings++
		t.forget(next)
	}
}

// forget drops the notes that no scan can meet. A checkpoint is the end of the
// character that reaches a multiple of the stride.
func (t *Text) forget(next int) {
	t.load = 0
	maps.DeleteFunc(t.notes, func(c checkpoint, _ outcome) bool {
		if c.pos <= next || c.pos&(t.stride()-1) >= utf8.UTFMax {
			return true
		}
		t.load += c.weight()
		return false
	})
}
