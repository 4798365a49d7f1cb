package lexers

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

var (
	seed   = flag.Uint64("seed", 0, "another series of random lexers")
	lexers = flag.Uint64("lexers", 16, "how many random lexers to try")
)

// A rule is a random rule, in a form that package regexp can run too.
type rule struct {
	head, tail string // in RE2's syntax
	skip       bool
	action     ir.Action
	target     int
}

// A spec is a random lexer.
type spec struct {
	encoding ir.Encoding
	modes    [][]rule
}

var atoms = map[ir.Encoding][]string{
	ir.UTF8: {
		"a", "a", "b", "b", "c", "[ab]", "[a-c]", "[a-zA-Z_0-9]", "[0-9]", " ", `\n`, `\x00`, "é", "世", `\x{fffd}`, `\x{1f600}`,
		".", "(?s:.)", "[^a]", `[^"\\\x00-\x1f]`, "[α-ω]", "[^é]", "(?i:k)", `[\x{7f}-\x{800}]`, "[!#%')+]",
	},
	ir.Bytes: {
		"a", "a", "b", "b", "c", "[ab]", "[a-c]", "[a-zA-Z_0-9]", "[0-9]", " ", `\n`, `\x00`, `\xff`, `\x80`,
		".", "(?s:.)", "[^a]", `[^"\\\x00-\x1f]`, `[\x80-\xff]`, `[a-z\xc0-\xdf]`, `[\x00-\x7f]`, `[\x7f-\x81]`, "[!#%')+]",
	},
}

func randomExpr(rng *rand.Rand, atoms []string, depth int) string {
	sub := func() string { return randomExpr(rng, atoms, depth-1) }
	if depth == 0 {
		return atoms[rng.IntN(len(atoms))]
	}
	switch rng.IntN(8) {
	case 0:
		return "(?:" + sub() + "|" + sub() + ")"
	case 1, 2:
		return "(?:" + sub() + ")" + []string{"*", "+", "+", "?", "{2,3}"}[rng.IntN(5)]
	case 3:
		return sub() + randomExpr(rng, atoms, 0) + "*" + sub()
	case 4:
		return sub()
	}
	return sub() + sub()
}

func randomSpec(t *testing.T, rng *rand.Rand) spec {
	s := spec{encoding: ir.Encoding(rng.IntN(4) / 3), modes: make([][]rule, 1+rng.IntN(2)*rng.IntN(3))}
	letters := atoms[s.encoding]
	if rng.IntN(3) == 0 {
		letters = letters[:7] // so that rules overlap, and tails are hard to tell from heads
	}
	tails := rng.IntN(2) == 0
	for m := range s.modes {
		for count := 2 + rng.IntN(4); len(s.modes[m]) < count; {
			r := rule{head: randomExpr(rng, letters, rng.IntN(3)), skip: rng.IntN(5) == 0}
			if tails && rng.IntN(2) == 0 {
				r.tail = randomExpr(rng, letters, rng.IntN(3))
			}
			if len(s.modes) > 1 && rng.IntN(2) == 0 {
				r.action, r.target = ir.Action(1+rng.IntN(3)), rng.IntN(len(s.modes))
			}
			if !regexp.MustCompile(r.head).MatchString("") && (r.tail == "" || splits(t, s.encoding, r)) {
				s.modes[m] = append(s.modes[m], r)
			}
		}
		if rng.IntN(3) == 0 {
			s.modes[m] = append(s.modes[m], randomKeywords(rng)...)
		}
	}
	return s
}

// splits reports whether the compiler accepts a rule's trailing context.
func splits(t *testing.T, encoding ir.Encoding, r rule) bool {
	alone := spec{encoding, [][]rule{{{head: r.head, tail: r.tail}}}}
	_, err := compiler.Compile(t.Context(), "test.fa", []byte(alone.source("L")), compiler.Options{})
	return err == nil
}

// randomKeywords returns some words, and a rule for identifiers after them.
func randomKeywords(rng *rand.Rand) []rule {
	var rules []rule
	for range 2 + rng.IntN(6) {
		word := "x"
		for range rng.IntN(4) * rng.IntN(7) {
			word += string("xyz_1Y"[rng.IntN(6)])
		}
		if rng.IntN(4) == 0 {
			word = "(?i:" + word + ")"
		}
		rules = append(rules, rule{head: word, skip: rng.IntN(12) == 0})
	}
	return append(rules, rule{head: []string{"[x-zX-Z][x-zX-Z_0-9]*", `[x-zX-Z][^ \n]*`, "[x-z_1Y]+(?:-[x-z]+)*"}[rng.IntN(3)]})
}

func modeName(m int) string {
	if m == 0 {
		return "main"
	}
	return fmt.Sprint("M", m)
}

// source returns the spec as fac reads it. The name of a lexer has the options too.
func (s spec) source(name string) string {
	var text strings.Builder
	if s.encoding == ir.Bytes {
		text.WriteString("encoding bytes\n")
	}
	fmt.Fprintf(&text, "lexer %s {\n", name)
	for m, rules := range s.modes {
		if m > 0 {
			fmt.Fprintf(&text, "mode %s {\n", modeName(m))
		}
		for i, r := range rules {
			if r.skip {
				fmt.Fprintf(&text, "skip /%s/", r.head)
			} else {
				fmt.Fprintf(&text, "K%d = /%s/", i, r.head)
			}
			if r.tail != "" {
				fmt.Fprintf(&text, " before /%s/", r.tail)
			}
			to := modeName(r.target)
			text.WriteString([]string{ir.Push: " -> push " + to, ir.Pop: " -> pop", ir.Goto: " -> goto " + to}[r.action] + "\n")
		}
		if m > 0 {
			text.WriteString("}\n")
		}
	}
	return text.String() + "}\n"
}

func TestRandomLexers(t *testing.T) {
	s := newSuite(t)
	for i := range *lexers {
		rng := rand.New(rand.NewPCG(*seed, i))
		spec := randomSpec(t, rng)
		source := spec.source(fmt.Sprint("L", i, []string{" with stream", ""}[i%2]))
		d := s.add(source)
		peer := newOracle(spec, d.Lexer)
		for _, input := range inputs(rng, d.Lexer, 400, 40) {
			want := s.try(d, input)
			if got := peer.tokens(input); !slices.Equal(got, want) {
				t.Fatalf("on %q regexp gives\n%v\nand the interpreter\n%v\nfor\n%s", input, got, want, source)
			}
		}
	}
	s.run()
}
