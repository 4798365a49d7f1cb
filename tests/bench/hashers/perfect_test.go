package hashers

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fac-lang/fac/tests/bench/hashers/internal/corpus"
	"github.com/fac-lang/fac/tests/bench/internal/race"
)

// A loop looks up each input, and calls hit for those that are words. The loops
// are written out so that every look-up is a direct call, as in a user's code.
type loop func(inputs []string)

func hit(rank int) { sink += uint64(rank) + 1 }

func BenchmarkPerfect25(b *testing.B) {
	raceSet(b, KeywordLen, WordKeyword, func(inputs []string) {
		for _, s := range inputs {
			if i, ok := IndexKeyword(s); ok {
				hit(i)
			}
		}
	}, func(inputs []string) {
		for _, s := range inputs {
			if i, ok := switchKeyword(s); ok {
				hit(i)
			}
		}
	})
}

func BenchmarkPerfect500(b *testing.B) {
	raceSet(b, CommonLen, WordCommon, func(inputs []string) {
		for _, s := range inputs {
			if i, ok := IndexCommon(s); ok {
				hit(i)
			}
		}
	}, func(inputs []string) {
		for _, s := range inputs {
			if i, ok := switchCommon(s); ok {
				hit(i)
			}
		}
	})
}

// raceSet times a set on the words of real source text, and then on hits and
// misses by the toss of a coin.
func raceSet(b *testing.B, size int, word func(int) string, fac, bySwitch loop) {
	text, err := corpus.Words()
	if err != nil {
		b.Fatal(err)
	}
	ranks := map[string]int{}
	for i := range size {
		ranks[word(i)] = i
	}
	byMap := func(inputs []string) {
		for _, s := range inputs {
			if i, ok := ranks[s]; ok {
				hit(i)
			}
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	var half []string
	for _, s := range text {
		if _, ok := ranks[s]; !ok {
			half = append(half, s, word(random.IntN(size)))
		}
	}
	random.Shuffle(len(half), func(i, j int) { half[i], half[j] = half[j], half[i] })
	b.Run("text", func(b *testing.B) { raceLoops(b, text, fac, byMap, bySwitch) })
	b.Run("half", func(b *testing.B) { raceLoops(b, half, fac, byMap, bySwitch) })
}

func raceLoops(b *testing.B, inputs []string, fac, byMap, bySwitch loop) {
	// There are too many for a branch predictor to learn. As in a lexer, they are
	// pieces of one text, and not the set's own strings.
	inputs = strings.Fields(strings.Join(inputs[:min(len(inputs), 1<<16)], " "))
	total := func(run loop) uint64 {
		sink = 0
		run(inputs)
		return sink
	}
	if got, want := total(fac), total(byMap); got != want {
		b.Fatalf("the ranks add up to %d, and by the map to %d", got, want)
	}
	entry := func(name string, run loop) race.Entry { return race.Entry{Name: name, Run: func() { run(inputs) }} }
	race.Run(b, len(inputs), "word", entry("fac", fac), entry("map", byMap), entry("switch", bySwitch))
}
