package compiler_test

import (
	"errors"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// FuzzSource checks that any text gets a valid program or located errors, and
// that formatting it is stable and changes no automaton.
func FuzzSource(f *testing.F) {
	archives, _ := filepath.Glob("testdata/errors/*.txtar")
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(archive.Files[0].Data))
	}
	for _, src := range []string{
		`let l = [\pL_]; regex N with find = l (l | [0-9])* - ("if" | fold("else")) ^ ~reverse(/a+b?/) & any{1,3}`,
		"lexer L with stream {\n skip \"/*\" until(\"*/\") // c\n A = \"a\"+ before \"b\" -> push M\n mode M { B = . -> pop }\n}",
		"automaton X xor-any { states a, 1; start a; final a, 1\n a [01] -> 1, a /* c */; 1 any -> a }\nassert X == X\nhasher S = state(X)",
		"encoding bytes\nautomaton Y xor = odd((\"0\" | `1` | \"\\xff\")*)\nassert Y accepts \"0\",\n \"1\"\nhasher P = perfect([ab]{2})",
		"hasher C with asm = crc(width: 5, poly: 0x5,\n refin: true, refout: false)\nautomaton D dfa { start a; final A: a; final B: b; a \"x\" -> b }",
	} {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if strings.Contains(src, "words") || strings.Contains(src, "import") {
			src = strings.NewReplacer("words", "fold", "import", "").Replace(src) // a fuzzer is not to open files
		}
		compile := func(src []byte) (automata []*ir.Automaton, ok bool) {
			o := compiler.Options{Settings: compiler.Settings{MaxStates: 300}, Limits: compiler.Limits{MaxExpansion: 1000}, Validate: true}
			p, err := compiler.Compile(t.Context(), "fuzz.fa", append([]byte{}, src...), o)
			if diagnostics, _ := errors.AsType[ir.Diagnostics](err); err != nil {
				for _, d := range diagnostics {
					if d.Pos.File == "" || strings.Contains(d.Message, "internal error") || strings.Contains(d.Message, "invalid automaton") {
						t.Fatal(d)
					}
				}
				return nil, false
			}
			for _, d := range p.Decls {
				for _, m := range d.Machines() {
					automata = append(automata, m.Chars)
				}
			}
			return automata, true
		}
		before, compiled := compile([]byte(src))
		once, errs := grammar.Format("fuzz.fa", []byte(src), 1000)
		if errs != nil {
			if compiled {
				t.Fatalf("it compiles, but cannot be formatted: %v", errs)
			}
			return
		}
		if twice, errs := grammar.Format("fuzz.fa", once, 1000); errs != nil || string(twice) != string(once) {
			t.Fatalf("formatting is not stable: %v\n%s\n%s", errs, once, twice)
		}
		if after, ok := compile(once); ok != compiled || !reflect.DeepEqual(before, after) {
			t.Fatalf("formatting changed the meaning:\n%s", once)
		}
	})
}
