//go:build unix

package dfa

import (
	"fmt"
	"os"
	"testing"

	"github.com/fac-lang/fac/tests/bench/internal/process"
	"github.com/fac-lang/fac/tests/bench/internal/race"
)

const million = 1_000_000

var families = []struct {
	name string
	family
}{{"random", random}, {"doubled", doubled}, {"chain", chain}, {"fibonacci", fibonacci}}

func BenchmarkMinimize(b *testing.B) {
	fac := process.Fac(b)
	for _, f := range families {
		b.Run(f.name, func(b *testing.B) {
			f.save(b, "in.att", million)
			compare(b, facTool(fac, "in.att"), foma("read att in.att", "minimize net"), openFst(b, "fstminimize"))
		})
	}
}

// The peers only determinize the NFA, while fac also proves the result minimal.
func BenchmarkDeterminize(b *testing.B) {
	fac := process.Fac(b)
	b.Run("nfa", func(b *testing.B) {
		family(lookBack).save(b, "in.att", 19)
		compare(b, facTool(fac, "in.att"), foma("read att in.att", "determinize net"), openFst(b, "fstdeterminize"))
	})
	b.Run("regex", func(b *testing.B) {
		save(b, "in.fa", "regex R = /(a|b)*a(a|b){19}/\n")
		compare(b, facTool(fac, "in.fa"), foma("regex [a|b]* a [a|b]^19;"))
	})
}

// OpenFst has no command that reads a list of words.
func BenchmarkDictionary(b *testing.B) {
	const list = "/usr/share/dict/american-english-insane"
	if _, err := os.Stat(list); err != nil {
		b.Skip("Debian's wamerican-insane is not installed")
	}
	fac := process.Fac(b)
	save(b, "in.fa", fmt.Sprintf("regex W = words(%q)\n", list))
	compare(b, facTool(fac, "in.fa"), foma("read text "+list))
}

// BenchmarkScaling reports as "x-tenfold" how much longer fac takes for ten times
// the states. The sizes of Fibonacci words make that 11.1 times for them.
func BenchmarkScaling(b *testing.B) {
	fac := process.Fac(b)
	for _, f := range families {
		b.Run(f.name, func(b *testing.B) {
			f.save(b, "small.att", million/10)
			f.save(b, "large.att", million)
			race.Run(b, 1, "run",
				race.Entry{Name: "small", Run: func() { facTool(fac, "small.att").run(b) }},
				race.Entry{Name: "tenfold", Run: func() { facTool(fac, "large.att").run(b) }})
		})
	}
}
