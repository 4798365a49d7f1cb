package ir

import "slices"

// A Run is an automaton part of the way through its input. It is the plain
// interpreter: slow, and the definition of each mode.
type Run struct {
	a *Automaton

	// Active lists the active states in ascending order.
	Active []int32

	// Outside is set once a character outside the alphabet has been read.
	Outside bool
}

// Begin returns a run that has read nothing.
func (a *Automaton) Begin() Run {
	return Run{a: a, Active: a.closure(slices.Clone(a.Start))}
}

// Step returns the run after one more character.
func (r Run) Step(c rune) Run {
	a := r.a
	symbol := slices.IndexFunc(a.Symbols, func(s Set) bool { return s.Contains(c) })
	if symbol < 0 || r.Outside {
		return Run{a: a, Outside: true}
	}
	var targets []int32
	for _, s := range r.Active {
		for _, e := range a.On(s, int32(symbol)) {
			targets = append(targets, e.To)
		}
	}
	slices.Sort(targets)
	var next []int32
	for len(targets) > 0 {
		votes := 1
		for votes < len(targets) && targets[votes] == targets[0] {
			votes++
		}
		if !(a.Mode.Linear() && votes%2 == 0 || a.Mode == And && votes < len(r.Active)) {
			next = append(next, targets[0])
		}
		targets = targets[votes:]
	}
	return Run{a: a, Active: a.closure(next)}
}

// Read returns the run after all the characters of s.
func (r Run) Read(s string) Run {
	for s != "" {
		c, size := r.a.Encoding.Decode(s)
		r, s = r.Step(c), s[size:]
	}
	return r
}

// Class returns 0 if the run rejects what it has read, and otherwise the
// class that it accepts with.
func (r Run) Class() int32 {
	finals, lowest := 0, int32(0)
	for _, s := range r.Active {
		if class := r.a.Final[s]; class != 0 {
			finals++
			if lowest == 0 || class < lowest {
				lowest = class
			}
		}
	}
	switch {
	case r.a.Mode == Xor:
		return int32(finals % 2)
	case r.a.Mode != OrAll:
		return lowest
	case finals == len(r.Active) && !r.Outside:
		return 1
	}
	return 0
}

// Accepts reports whether the automaton accepts the whole of s.
func (a *Automaton) Accepts(s string) bool { return a.Begin().Read(s).Class() != 0 }

// closure adds to distinct states all that empty moves reach, and sorts them.
func (a *Automaton) closure(states []int32) []int32 {
	var seen map[int32]bool
	for i := 0; i < len(states); i++ {
		for _, e := range a.On(states[i], Epsilon) {
			if seen == nil {
				seen = map[int32]bool{}
				for _, s := range states {
					seen[s] = true
				}
			}
			if !seen[e.To] {
				seen[e.To] = true
				states = append(states, e.To)
			}
		}
	}
	slices.Sort(states)
	return states
}

// longest returns the size and class of the longest accepted prefix of s.
// The class is 0 if there is none.
func (a *Automaton) longest(s string) (size int, class int32) {
	r := a.Begin()
	for i := 0; ; {
		if c := r.Class(); c != 0 {
			size, class = i, c
		}
		if i == len(s) || len(r.Active) == 0 && r.Class() == 0 {
			return size, class
		}
		c, n := a.Encoding.Decode(s[i:])
		r, i = r.Step(c), i+n
	}
}
