package grammar

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fac-lang/fac/grammar/internal/token"
)

func TestPlainLinesAreThoseOfTheGrammar(t *testing.T) {
	words := []string{"start", "final", "states", "alphabet", "a", "7", "x.y", `"x"`, "[x]", "/x/", ".", ":", ",", ",", "->", "->"}
	rng, taken := rand.New(rand.NewPCG(1, 2)), 0
	for range 30_000 {
		text := ""
		for range 1 + rng.IntN(6) {
			text += words[rng.IntN(len(words))] + " "
		}
		p := &parser{file: newFile("f", text), splitter: splitter{text: text, lexer: token.NewFaLexer([]byte(text))}}
		st, _ := p.next()
		var quick, parsed Decl
		if !takePlainLine(&quick, st) {
			continue
		}
		p.parseAutomatonLine(&parsed, st)
		if taken++; !cmp.Equal(quick, parsed) {
			t.Fatalf("%s: %v\n%s", text, p.errors, cmp.Diff(parsed, quick))
		}
	}
	if taken < 300 {
		t.Errorf("only %d lines took the short cut", taken)
	}
}
