package stdlib

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// An oracle says whether a word belongs to a language.
type oracle func(s string) bool

func pattern(re string) oracle { return regexp.MustCompile(`^(?:` + re + `)$`).MatchString }

func compile(t *testing.T, path string) *ir.Program {
	t.Helper()
	p, err := compiler.Compile(t.Context(), path, nil, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// compare checks every pattern of a source against its oracle: on random words
// of each pattern, on the examples, and on mutations of them all.
func compare(t *testing.T, path string, oracles map[string]oracle, examples ...string) {
	decls := slices.DeleteFunc(compile(t, path).Decls, func(d *ir.Decl) bool { return d.Matcher == nil })
	if len(decls) != len(oracles) {
		t.Errorf("%s has %d patterns, and there are %d oracles", path, len(decls), len(oracles))
	}
	random := rand.New(rand.NewPCG(9, 9))
	shared := slices.Clone(examples)
	for _, d := range decls {
		shared = append(shared, sample(random, d.Matcher.Chars, 20)...)
	}
	for _, d := range decls {
		t.Run(d.Name, func(t *testing.T) {
			a, faults := d.Matcher.Chars, 0
			table := ir.NewTable(d.Matcher.Bytes)
			words := slices.Concat(sample(random, a, 400), shared, examples, examples)
			for _, s := range mutations(random, words, 20) {
				if got := accepts(table, s); got != oracles[d.Name](s) {
					t.Errorf("%q: accepted is %t, and the oracle disagrees", s, got)
					if faults++; faults == 10 {
						return
					}
				}
			}
		})
	}
}

func accepts(t *ir.Table, s string) bool {
	state := t.Start[0]
	for _, b := range []byte(s) {
		state = t.Step(state, b)
	}
	return t.Final[state] != 0
}

// sample returns n words of a DFA without useless states, by random walks.
func sample(random *rand.Rand, a *ir.Automaton, n int) []string {
	const longest = 150
	var words []string
	for len(words) < n {
		var word []byte
		for s := a.Start[0]; len(word) < longest; {
			edges := a.From(s)
			if a.Final[s] != 0 && (len(edges) == 0 || random.IntN(5) == 0) {
				words = append(words, string(word))
				break
			}
			e := edges[random.IntN(len(edges))]
			r := a.Symbols[e.Symbol][random.IntN(len(a.Symbols[e.Symbol]))]
			word, s = utf8.AppendRune(word, r.Lo+random.Int32N(r.Hi-r.Lo+1)), e.To
		}
	}
	return words
}

// mutations returns the words, and so many small changes of each.
func mutations(random *rand.Rand, words []string, each int) []string {
	all := slices.Clone(words)
	for _, word := range words {
		for range each {
			s := word
			for edits := 1 + random.IntN(3)/2; edits > 0; edits-- {
				s = mutate(random, s, words[random.IntN(len(words))])
			}
			all = append(all, s)
		}
	}
	return all
}

// mutate replaces a few bytes of s by nothing, by one byte, or by a piece of
// itself or of another word.
func mutate(random *rand.Rand, s, other string) string {
	piece := func(s string, most int) (from, to int) {
		from = random.IntN(len(s) + 1)
		return from, min(from+random.IntN(most+1), len(s))
	}
	from, to := piece(s, 1+4*random.IntN(2))
	var with string
	switch random.IntN(5) {
	case 0:
		with = string([]byte{byte(random.IntN(130))})
	case 1:
		with = string('0' + random.Int32N(10))
	case 2:
		other = s
		fallthrough
	case 3:
		i, j := piece(other, 5)
		with = other[i:j]
	}
	return s[:from] + with + s[to:]
}

func find(t *testing.T, p *ir.Program, name string) *ir.Decl {
	t.Helper()
	i := slices.IndexFunc(p.Decls, func(d *ir.Decl) bool { return d.Name == name })
	if i < 0 {
		t.Fatalf("%s has no %s", p.Source, name)
	}
	return p.Decls[i]
}
