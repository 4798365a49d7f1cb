// Package packed tests packed files from source to result, against the IR's
// interpreter and against generated Go.
//
// The files in testdata/v1 were written once, from the sources beside them, in
// version 1 of the format. Every release must open them: never write them again.
package packed
