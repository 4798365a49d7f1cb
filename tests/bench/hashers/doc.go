// Package hashers times generated hashers beside the standard library's CRCs,
// a map and a switch.
package hashers

//go:generate go run ./internal/gensets
//go:generate go tool fac build crcs.fa sets.fa sequence.fa
