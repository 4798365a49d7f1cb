// Package token is the tokenizer of .fa files, which fac generates for itself.
package token
