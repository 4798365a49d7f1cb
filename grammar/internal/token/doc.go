// Package token is the tokenizer of .fa files, which fac generates for itself.
package token

//go:generate go run github.com/fac-lang/fac/cmd/fac build token.fa
