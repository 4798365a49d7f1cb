// Package engine writes the loops that run an automaton in generated Go.
//
// A loop over a DFA is bound by latency: each step waits for the state that the
// last one gave. So the engines differ in what stands on that chain. The shift
// engine has one shift for each byte, the pair engine one load for two bytes,
// and the table engine one load for each. An automaton that has no small DFA
// runs as it is, with a bit for each state: in straight-line code over a few
// words, or in loops over any number.
//
// Before any loop, the bytes that stand at fixed places are tested all at once.
//
// An engine returns fragments of a function whose input is named s, and leaves
// the tables that they need with a [Writer]. Everything is free of branches that
// depend on the input, as far as can be, since real inputs vary too much for
// them to be predicted.
package engine

import (
	"fmt"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// An Engine runs one automaton over the whole of an input.
type Engine interface {
	// String names the engine for fac stats.
	fmt.Stringer

	// State describes the variables that the fragments use.
	State() State

	// Loop returns statements that advance the state over s. They may run the
	// statement fail, which must return, once nothing can be accepted. In a DFA
	// it may be empty.
	Loop(w *Writer, fail string) string

	// Accepts returns an expression that tells whether the state accepts.
	Accepts(w *Writer) string

	// Class returns statements that return the state's class as the given type.
	Class(w *Writer, typ string) string

	// Hash returns the uint64 that [ir.Hasher] defines for the state. It is only
	// for an engine from [AsWritten].
	Hash(w *Writer) string
}

// A Stepper is an engine that can also take one character at a time.
type Stepper interface {
	Engine

	// Read returns statements that set c to the column of the character at
	// s[i], and move i to its last byte.
	Read(w *Writer) string

	// Step returns statements that advance the state by column c.
	Step(w *Writer) string

	// Dead returns an expression that tells whether no state is active.
	Dead() string
}

// StepperFor returns the fastest stepper of reasonable size for a machine.
func StepperFor(m ir.Machine) Stepper {
	a := level(m)
	if a.Mode.Deterministic() {
		return newTable(newDFA(a, finalsLast(a)))
	}
	// Which numbering suits the shifts is easiest to learn by trying.
	plain, chained := parallel(a), parallel(renumber(a, chainOrder(a)))
	if chained.cost() < plain.cost() {
		return chained
	}
	return plain
}

// AsWritten returns an engine that keeps every state of an automaton apart. It
// fails only when no state is active.
func AsWritten(a *ir.Automaton) Engine {
	if a.Mode.Deterministic() {
		return fastest(newDFA(a, inOrder(a)))
	}
	b := *closed(a)
	if b.Mode == ir.OrAll {
		b.Mode = ir.Or // the same steps
	}
	return parallel(&b)
}

func fastest(d *dfa) Engine {
	if e, ok := newShift(d); ok {
		return e
	}
	if e, ok := newPairs(d); ok {
		return e
	}
	return newTable(d)
}

// maxByteCells is the size of table, about that of a first-level cache, past
// which a DFA runs over characters if that makes it much smaller. Over bytes,
// every state that reads a class such as \pL has its own copy of the decoder.
const maxByteCells = 1 << 14

// level returns the automaton of a machine that is best to run.
func level(m ir.Machine) *ir.Automaton {
	if m.Bytes == nil {
		return m.Chars
	}
	cells := func(a *ir.Automaton) int { return a.States() * (len(a.Symbols) + 1) }
	if m.Chars.Mode.Deterministic() && cells(m.Bytes) > maxByteCells &&
		2*(cells(m.Chars)+len(newAlphabet(m.Chars).trie)) < cells(m.Bytes) {
		return m.Chars
	}
	return m.Bytes
}

// A State describes the variables that hold an engine's state.
type State struct {
	Vars  []string
	Type  string   // of each variable
	Start []string // their values before any input
	Dead  []string // their values when no state is active

	Count  int  // of the automaton's states
	Words  int  // in a set of states, or 0 in a DFA
	Linear bool // whether a step distributes over xor
	Scale  int  // in a DFA, a variable holds a number from 0 to Count times this
}

// List returns the variables, separated by commas.
func (s State) List() string { return strings.Join(s.Vars, ", ") }

// Begin returns a statement that declares the variables at their start.
func (s State) Begin() string {
	values := make([]string, len(s.Start))
	for i, v := range s.Start {
		if values[i] = v; s.Type == "uint64" {
			values[i] = "uint64(" + v + ")"
		}
	}
	return s.List() + " := " + strings.Join(values, ", ") + "\n"
}

// variables returns n names that begin with a letter.
func variables(letter string, n int) []string {
	if n == 1 {
		return []string{letter}
	}
	return formatEach(n, func(i int) string { return fmt.Sprint(letter, i) })
}

func formatEach(n int, format func(i int) string) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = format(i)
	}
	return texts
}

// join formats n parts and puts sep between them.
func join(n int, sep string, format func(i int) string) string {
	return strings.Join(formatEach(n, format), sep)
}

// stepLoop returns the plain loop of a stepper.
func stepLoop(e Stepper, w *Writer, fail string) string {
	return fmt.Sprintf("for i := 0; i < len(s); i++ {\n%s%s%s}\n", e.Read(w), e.Step(w), exit(e.Dead(), fail))
}

// count writes a number and a noun that agrees with it.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
