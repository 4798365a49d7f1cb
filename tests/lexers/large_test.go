package lexers

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fac-lang/fac/backends/golang"
)

// TestLargeLexers tries each way in which a large automaton is kept compact.
func TestLargeLexers(t *testing.T) {
	s := newSuite(t)
	rng := rand.New(rand.NewPCG(*seed, 0))
	words := func(n int, rule string) string {
		var rules strings.Builder
		for i := range n {
			word := make([]byte, 3+rng.IntN(10))
			for i := range word {
				word[i] = byte('a' + rng.IntN(26))
			}
			fmt.Fprintf(&rules, rule+"\n", i%50, word)
		}
		return rules.String()
	}
	for i, c := range []struct{ rules, plan string }{
		{words(400, "K%d = %q") + `Name = [a-z_]+; skip " "`, "keywords by perfect hash"},
		{words(150, "K%d = fold(%q) & [\\x00-\\x7f]*") + `Name = [a-zA-Z_]+`, "keywords by perfect hash"},
		{words(1000, "K%d = %q"), "compressed table"},
		{`A = [ab]* "a" [ab]{12}; B = [ab] "c"`, "memo"},
		{`A = [\pL]{1,8}; skip " "`, "compressed table"},
	} {
		d := s.add(fmt.Sprintf("lexer L%d%s {\n%s\n}", i, []string{" with stream", ""}[i%2], c.rules))
		if plan := golang.Describe(d); !strings.Contains(plan, c.plan) {
			t.Errorf("lexer %d is planned as %q, without %q", i, plan, c.plan)
		}
		s.cover(d, 300)
	}
	s.run()
}
