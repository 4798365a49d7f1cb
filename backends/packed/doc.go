// Package packed writes a compiled program as a compact .fab file, and runs
// such a file where it lies.
//
// [Open] takes the bytes at any alignment, from go:embed or a memory map, and
// checks them once. The [Matcher], [Lexer] and [Hasher] that it gives read
// their transitions from those bytes, and are safe for concurrent use. No
// contents can make them panic or loop. The package depends on neither the
// compiler nor its parser.
//
//	//go:embed words.fab
//	var data []byte
//
//	file, err := packed.Open(data)
//	…
//	words, err := file.Matcher("Words")
//	…
//	ok := words.MatchString("automaton")
//
// Every release opens the files of all earlier ones. The format is specified in
// docs/packed-format.md.
package packed

import "unsafe"

// view returns b as a string without copying it, for code that only reads it
// and hands no part of it out.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
