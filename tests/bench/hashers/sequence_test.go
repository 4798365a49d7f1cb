package hashers

import (
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/tests/bench/internal/race"
)

// BenchmarkSequence has PCG as a yardstick; the values differ.
func BenchmarkSequence(b *testing.B) {
	const values = 1 << 18
	entry := func(name string, source rand.Source) race.Entry {
		return race.Entry{Name: name, Run: func() {
			for range values {
				sink += source.Uint64()
			}
		}}
	}
	race.Run(b, values, "value", entry("fac", NewPRBS15Source()), entry("pcg", rand.NewPCG(1, 2)))
}
