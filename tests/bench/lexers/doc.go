// Package lexers times generated lexers beside re2go, Ragel, Go's own scanners
// and participle's lexer. Run go generate first.
package lexers

//go:generate go tool fac build lexers.fa
//go:generate go run ./internal/genpeers
