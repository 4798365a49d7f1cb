// Spell lists the unknown words of its standard input, each with the known
// words that are one slip away. Its dictionary is a packed file, which is
// embedded in the program and used where it lies.
//
//	echo 'The quick borwn fox' | go run .
//	go run . -complete spel
package main

import (
	"bytes"
	_ "embed"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/packed"
)

//go:generate go run github.com/fac-lang/fac/cmd/fac build --emit packed spell.fa

//go:embed spell.fab
var data []byte

// letters are what a suggestion may put in.
const letters = "abcdefghijklmnopqrstuvwxyzéï"

func main() {
	prefix := flag.String("complete", "", "list the known words that begin with `prefix`")
	flag.Parse()
	log.SetFlags(0)
	if err := run(os.Stdout, os.Stdin, *prefix); err != nil {
		log.Fatal("spell: ", err)
	}
}

func run(out io.Writer, in io.Reader, prefix string) error {
	file, err := packed.Open(data)
	if err != nil {
		return err
	}
	known, err := file.Matcher("Known")
	if err != nil {
		return err
	}
	if prefix != "" {
		return complete(out, known, prefix)
	}
	finder, err := file.Matcher("Word")
	if err != nil {
		return err
	}
	text, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	check(out, known, finder, text)
	return nil
}

func complete(out io.Writer, known *packed.Matcher, prefix string) error {
	words, err := known.Words(prefix)
	if err != nil {
		return err
	}
	for word := range words {
		fmt.Fprintln(out, word)
	}
	return nil
}

func check(out io.Writer, known, finder *packed.Matcher, text []byte) {
	number := 0
	for line := range bytes.Lines(text) {
		number++
		for start, end := range finder.FindAll(line) {
			word := line[start:end]
			if known.Match(word) || known.Match(bytes.ToLower(word)) {
				continue
			}
			fmt.Fprintf(out, "%d:%d: %s", number, 1+utf8.RuneCount(line[:start]), word)
			if near := suggest(known, strings.ToLower(string(word))); len(near) > 0 {
				fmt.Fprintf(out, " (%s?)", strings.Join(near, ", "))
			}
			fmt.Fprintln(out)
		}
	}
}

// suggest returns the known words that differ by one letter added, dropped or
// changed, or by two that are swapped.
func suggest(known *packed.Matcher, word string) (near []string) {
	const longest = 64 // bytes of anything that could be a word
	if len(word) > longest {
		return nil
	}
	try := func(parts ...string) {
		if s := strings.Join(parts, ""); known.MatchString(s) {
			near = append(near, s)
		}
	}
	for i := range word + " " {
		_, size := utf8.DecodeRuneInString(word[i:])
		before, this, after := word[:i], word[i:i+size], word[i+size:]
		_, size = utf8.DecodeRuneInString(after)
		try(before, after)
		try(before, after[:size], this, after[size:])
		for _, c := range letters {
			try(before, string(c), after)
			try(before, string(c), this, after)
		}
	}
	slices.Sort(near)
	return slices.Compact(near)
}
