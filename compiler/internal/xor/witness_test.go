package xor

import (
	"slices"
	"testing"

	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func TestTensorFindsTheWordOfTheProduct(t *testing.T) {
	for rng := range fatest.Seeds(300) {
		a, b := fatest.Random(rng, ir.Xor, 1+rng.IntN(6), 2), fatest.Random(rng, ir.Xor, 1+rng.IntN(6), 2)
		if rng.IntN(10) == 0 {
			b = large(rng, ir.Xor, 70, 2, 1+rng.IntN(20))
		}
		want, exists, err := Shortest(job(), must(product(job(), a, b)))
		if err != nil {
			t.Fatal(err)
		}
		if got, found, err := newTensor(a, b).shortest(job()); err != nil || found != exists || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v, %v; want %v, %v\n%s\n%s", got, found, err, want, exists, fatest.Dump(a), fatest.Dump(b))
		}
	}
}
