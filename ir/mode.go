package ir

import (
	"fmt"
	"slices"
	"strings"
)

// A Mode says how an automaton combines the targets of its active states, and
// when it accepts. In every mode an empty active set stays empty, and a
// character outside the alphabet rejects. The zero value is no mode.
type Mode uint8

// The modes.
const (
	Or     Mode = iota + 1 // union; accepts when any active state is final
	Xor                    // symmetric difference; when an odd number are final
	And                    // intersection; when any is final
	XorAny                 // symmetric difference; when any is final
	OrAll                  // union; when all are final, so the empty set accepts
	DFA                    // Or, deterministic, with at most one start
	MDFA                   // Or, deterministic, with any number of starts
)

var modeNames = []string{"or", "xor", "and", "xor-any", "or-all", "dfa", "mdfa"}

// String returns the mode's name in a source file.
func (m Mode) String() string {
	if m < Or || m > MDFA {
		return fmt.Sprintf("Mode(%d)", m)
	}
	return modeNames[m-Or]
}

// ParseMode returns the mode with the given name.
func ParseMode(name string) (Mode, error) {
	i := slices.Index(modeNames, name)
	if i < 0 {
		return 0, fmt.Errorf("unknown mode %q; the modes are %s", name, strings.Join(modeNames, ", "))
	}
	return Or + Mode(i), nil
}

// Deterministic reports whether a state has at most one target for a symbol.
func (m Mode) Deterministic() bool { return m == DFA || m == MDFA }

// Linear reports whether the mode steps by symmetric difference.
func (m Mode) Linear() bool { return m == Xor || m == XorAny }
