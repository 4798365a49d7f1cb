// Package ir holds the data that fac's readers, passes and back ends exchange.
//
// One type, [Automaton], stands for every kind of automaton: its [Mode] says
// how active states combine and when they accept. It runs over symbols, which
// are disjoint sets of characters, so \pL costs as much as "a". The same type
// over the [Bytes] encoding is the lower level that generated code runs.
//
// A [Program] is a list of declarations built from automata. What each one
// means is defined by the slow, plain interpreter in this package: [Run],
// [Lexer.Tokens] and [Hasher.Hash]. Everything faster is tested against it.
//
// Values are not changed once built, so they may share slices and be read
// from any number of goroutines.
package ir
