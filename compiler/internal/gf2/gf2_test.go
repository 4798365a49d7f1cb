package gf2

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/tests/fatest"
)

// random returns a matrix with a one in about one entry of so many.
func random(rng *rand.Rand, rows, columns, oneIn int) Matrix {
	m := New(rows, columns)
	for _, row := range m {
		for c := range columns {
			if rng.IntN(oneIn) == 0 {
				row.Add(c)
			}
		}
	}
	return m
}

func schoolProduct(a, b Matrix, columns int) Matrix {
	m := New(len(a), columns)
	for r, row := range a {
		for k := range row.All() {
			m[r].Xor(b[k])
		}
	}
	return m
}

func equal(a, b Matrix) bool { return slices.EqualFunc(a, b, slices.Equal) }

// The shapes reach row additions, both widths of table, part stripes and both cores.
func TestProductAndTranspose(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ rows, inner, columns, oneIn int }{
		{0, 5, 5, 2}, {1, 1, 1, 1}, {3, 200, 70, 2}, {100, 130, 600, 2}, {600, 333, 1100, 2}, {900, 700, 1100, 50},
	} {
		a, b := random(rng, c.rows, c.inner, c.oneIn), random(rng, c.inner, c.columns, 2)
		sum := schoolProduct(a, b, c.columns)
		if sum.AddProduct(a, b); !equal(sum, New(c.rows, c.columns)) {
			t.Errorf("%+v: wrong product", c)
		}
		for column, row := range a.Transpose(c.inner) {
			for r := range c.rows {
				if row.Has(r) != a[r].Has(column) {
					t.Fatalf("%+v: wrong transpose at %d, %d", c, r, column)
				}
			}
		}
	}
}

func TestBasisKeepsTheFirstIndependentVectors(t *testing.T) {
	for rng := range fatest.Seeds(12) {
		n := 1 + rng.IntN(700)
		rank := 1 + rng.IntN(n)
		vectors := schoolProduct(random(rng, n+50, rank, 2<<rng.IntN(8)), random(rng, rank, n, 2<<rng.IntN(6)), n)
		b, keptAt, reduced := NewBasis(n), make(Matrix, n), make(Matrix, n)
		for batch := range slices.Chunk(vectors, 1<<rng.IntN(10)) {
			sums, at := make(Matrix, len(batch)), b.Rank()
			for i, v := range batch {
				sums[i] = slices.Clone(v)
			}
			for i, kept := range b.Add(sums) {
				if kept != independent(reduced, batch[i]) {
					t.Fatalf("of length %d: kept is %v after %d vectors", n, kept, at)
				}
				if kept {
					keptAt[b.Pivots()[at]], at = batch[i], at+1
				} else if !equal(schoolProduct(sums[i:i+1], keptAt, n), batch[i:i+1]) {
					t.Fatalf("of length %d: a wrong sum after %d vectors", n, at)
				}
			}
		}
	}
}

// independent is plain Gaussian elimination, on rows listed by their first ones.
func independent(reduced Matrix, v bitset.Set) bool {
	for v = slices.Clone(v); v.First() >= 0; v.Xor(reduced[v.First()]) {
		if reduced[v.First()] == nil {
			reduced[v.First()] = v
			return true
		}
	}
	return false
}

// Every sequence of up to nine bits, against a search through all polynomials.
func TestRecurrenceIsShortest(t *testing.T) {
	const terms = 9
	holds := func(polynomial uint64, degree, length int, sequence uint64) bool {
		for from := range length - degree {
			if Dot(bitset.Set{polynomial}, bitset.Set{sequence >> from}) {
				return false
			}
		}
		return true
	}
	for sequence := range uint64(1 << terms) {
		r := NewRecurrence(terms)
		for length := 1; length <= terms; length++ {
			r.Push(sequence>>(length-1)&1 != 0)
			found := bitset.Set{0}
			for _, exponent := range r.Polynomial() {
				found.Add(exponent)
			}
			if !found.Has(r.Degree()) || !holds(found[0], r.Degree(), length, sequence) {
				t.Fatalf("%v does not give the last %d bits of %b", r.Polynomial(), length, sequence)
			}
			for degree := range r.Degree() {
				for low := range uint64(1) << degree {
					if holds(1<<degree|low, degree, length, sequence) {
						t.Fatalf("degree %d gives the last %d bits of %b, but got %v", degree, length, sequence, r.Polynomial())
					}
				}
			}
		}
	}
}
