// Package lexers times generated lexers beside re2go, Ragel, Go's own scanners
// and participle's lexer. Run go generate first. One turn of all entries can take
// a second, so give -benchtime 15x or so for steady medians.
package lexers

//go:generate go run github.com/fac-lang/fac/cmd/fac build lexers.fa
//go:generate go run ./internal/genpeers
