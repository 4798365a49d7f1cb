// Package xor has the algorithms for automata that step by symmetric difference.
//
// The active set of such an automaton is a vector over GF(2), and each symbol
// is a matrix. Up to 2^n sets are reachable, but they span a space of at most
// n dimensions, and whatever is linear in the active set can be decided on a
// basis of that space. One breadth-first search for such a basis, explore,
// stands where other automata need the subset construction. Run forwards it
// finds the states that are redundant, and on the mirror those that are useless.
//
// Acceptance in the xor mode is linear too, so the two runs give the minimum.
// In xor-any each final state is a linear output but their disjunction is not,
// and the two runs give only a reduction.
package xor
