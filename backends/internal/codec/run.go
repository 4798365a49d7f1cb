package codec

import (
	"encoding/binary"
	"slices"

	"github.com/fac-lang/fac/backends/internal/list"
)

// Class returns 0, or the class of a final state.
func (a *Automaton) Class(state int32) int32 { return a.graph.Class(state) }

// Next returns the target of a state of a deterministic automaton on a symbol,
// or -1.
func (a *Automaton) Next(state, symbol int32) int32 { return a.stepper.Next(state, symbol) }

// Follow returns the state that a deterministic automaton reaches on s, or -1.
func (a *Automaton) Follow(state int32, s string) int32 {
	switch g := a.graph.(type) {
	case *list.List:
		state, _ = a.followList(g, state, s)
		return state
	case *table:
		return g.follow(&a.Alphabet, state, s)
	}
	for i := 0; i < len(s) && state >= 0; {
		symbol, size := a.Symbol(s, i)
		if symbol < 0 {
			return -1
		}
		state, i = a.stepper.Next(state, symbol), i+size
	}
	return state
}

// Classify returns 0 if the automaton rejects s, and otherwise its class.
func (a *Automaton) Classify(s string) int32 {
	if a.isDFA() {
		if state := a.Follow(a.Start[0], s); state >= 0 {
			return a.Class(state)
		}
		return 0
	}
	w := a.newWalk()
	defer w.release()
	if !w.read(s) {
		return 0
	}
	return w.class()
}

func (a *Automaton) isDFA() bool { return a.stepper != nil && len(a.Start) == 1 }

// Mask returns the active set after s of an automaton of at most 64 states,
// with state i as bit i.
func (a *Automaton) Mask(s string) (mask uint64) {
	w := a.newWalk()
	defer w.release()
	if w.read(s) {
		for _, state := range w.active {
			mask |= 1 << state
		}
	}
	return mask
}

// followList is like [Automaton.Follow]. In counted lists it also counts the
// words that come before s.
func (a *Automaton) followList(l *list.List, state int32, s string) (to int32, rank uint64) {
	for {
		next, passed, size := l.Follow(state, s, &a.single)
		if state, rank, s = next, rank+passed, s[size:]; state < 0 || s == "" {
			return state, rank
		}
		symbol, size := a.Symbol(s, 0)
		if symbol < 0 {
			return -1, 0
		}
		t, ok := l.Find(state, symbol)
		if !ok {
			return -1, 0
		}
		rank += uint64(l.Class(state)) + t.Before
		if l.Ranged {
			c, _ := a.Encoding.Decode(s)
			rank += uint64(c-a.Symbols[symbol][0].Lo) * t.Each
		}
		state, s = t.To, s[size:]
	}
}

// Rank returns the rank of a word in the language of a counted list.
func (a *Automaton) Rank(s string) (rank uint64, ok bool) {
	if len(a.Start) == 0 {
		return 0, false
	}
	l := a.List()
	state, rank := a.followList(l, a.Start[0], s)
	if state < 0 || l.Class(state) == 0 || rank >= l.Words {
		return 0, false
	}
	return rank, true
}

// AppendWord appends the word of a rank in the language of a counted list.
// With false counts the word may be wrong, but the walk still ends, because
// every transition leads forward.
func (a *Automaton) AppendWord(word []byte, rank uint64) ([]byte, bool) {
	l := a.List()
	if len(a.Start) == 0 || rank >= l.Words {
		return word, false
	}
	size := len(word)
	for state := a.Start[0]; l.Class(state) == 0 || rank > 0; {
		rank -= uint64(l.Class(state))
		t, ok := l.Select(state, rank)
		if !ok {
			return word[:size], false
		}
		r := a.Symbols[t.Symbol][0]
		state, rank = t.To, rank-t.Before
		if t.Each > 0 {
			r.Lo += rune(min(rank/t.Each, uint64(r.Hi-r.Lo)))
			rank %= t.Each
		}
		word = a.Encoding.Append(word, r.Lo)
	}
	return word, true
}

// A Scan is a search for the longest match from one place in a text.
type Scan struct {
	Pos  int  // how far it has read
	Dead bool // it cannot go on

	// End and Class describe the longest match so far. Class is 0 if there is none.
	End   int
	Class int32

	state int32 // of a DFA
	walk  *walk // of anything else
}

// Begin starts a scan at an offset. It must be released.
func (a *Automaton) Begin(sc *Scan, pos int) {
	*sc = Scan{Pos: pos, End: pos}
	if a.isDFA() {
		sc.state = a.Start[0]
		sc.Class = a.Class(sc.state)
	} else {
		sc.walk = a.newWalk()
		sc.Class = sc.walk.class()
	}
}

// Release ends a scan, and leaves its exported fields as they are.
func (sc *Scan) Release() {
	if sc.walk != nil {
		sc.walk.release()
		sc.walk = nil
	}
}

// Advance reads the characters of s that begin before limit, until a scan that
// is not dead dies.
func (a *Automaton) Advance(sc *Scan, s string, limit int) {
	if t, ok := a.graph.(*table); ok && sc.walk == nil {
		t.advance(&a.Alphabet, sc, s, limit)
		return
	}
	for sc.Pos < limit {
		symbol, size := a.Symbol(s, sc.Pos)
		class := int32(0)
		if symbol >= 0 {
			class = a.step(sc, symbol)
		}
		if sc.Dead = sc.Dead || symbol < 0; sc.Dead {
			return
		}
		if sc.Pos += size; class != 0 {
			sc.End, sc.Class = sc.Pos, class
		}
	}
}

func (a *Automaton) step(sc *Scan, symbol int32) (class int32) {
	if sc.walk != nil {
		sc.walk.step(symbol)
		sc.Dead = sc.walk.dead()
		return sc.walk.class()
	}
	sc.state = a.Next(sc.state, symbol)
	if sc.Dead = sc.state < 0; sc.Dead {
		return 0
	}
	return a.Class(sc.state)
}

// IdleBytes marks the characters of one byte at which no match can start.
func (a *Automaton) IdleBytes() *[256]bool {
	var idle [256]bool
	var sc Scan
	for b, symbol := range a.single {
		if symbol != multibyte {
			a.Begin(&sc, 0)
			a.Advance(&sc, string([]byte{byte(b)}), 1)
			sc.Release()
			idle[b] = sc.Dead && sc.Class == 0
		}
	}
	return &idle
}

// A Config stands for the active states of a scan. Two scans of one automaton
// that have equal ones at one place have the same future.
type Config struct {
	state int32
	set   string
}

// Size returns the bytes that the configuration points to.
func (c Config) Size() int { return len(c.set) }

// Config returns the scan's configuration.
func (sc *Scan) Config() Config {
	if sc.walk == nil {
		return Config{state: sc.state}
	}
	slices.Sort(sc.walk.active)
	set, previous := make([]byte, 0, 64), int32(0)
	for _, s := range sc.walk.active {
		set, previous = binary.AppendUvarint(set, uint64(s-previous)), s
	}
	return Config{set: string(set)}
}
