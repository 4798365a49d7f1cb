// Template fills in a text from the environment, with a lexer that has modes.
//
//	$ echo 'Hello, ${"dear ${WHO}" | upper}!${* a comment *}' | WHO=world go run .
//	Hello, DEAR WORLD!
//
// Between ${ and } stands a variable or a quoted string, then any number of the
// filters lower, upper and quote. A string is a template itself. Comments nest,
// and a backslash makes the next character plain text.
package main

import (
	"fmt"
	"io"
	"os"
)

//go:generate go run github.com/fac-lang/fac/cmd/fac build template.fa

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "template:", err)
		os.Exit(1)
	}
}

func run() error {
	src, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	text, err := expand(string(src), os.LookupEnv)
	if err != nil {
		return err
	}
	_, err = fmt.Print(text)
	return err
}
