package hash

import (
	"encoding/binary"
	"math/bits"
)

// maxExact is the longest word that its key and length determine.
const maxExact = 16

// A key is a non-empty word as two numbers. They are read with loads that
// overlap, as in Wang Yi's wyhash, so that the generated code has hardly a
// branch on the length. The methods here mirror keywords.tmpl.
type key struct{ a, b uint64 }

// seeds choose one of a family of hash functions.
type seeds struct{ A, B uint64 }

func (s seeds) mix(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^s.A, b^s.B)
	return hi ^ lo
}

func (s seeds) key(word string) key {
	load := func(i, j int) uint64 {
		return uint64(binary.LittleEndian.Uint32([]byte(word[i:i+4]))) | uint64(binary.LittleEndian.Uint32([]byte(word[j:j+4])))<<32
	}
	n := len(word)
	switch {
	case n < 4:
		return key{a: uint64(word[0]) | uint64(word[n/2])<<8 | uint64(word[n-1])<<16}
	case n <= maxExact:
		d := n / 8 * 4
		return key{load(0, d), load(n-4, n-4-d)}
	}
	k := key{b: load(n-8, n-4)}
	for i := 0; i < n-8; i += 8 {
		k.a = s.mix(k.a, load(i, i+4))
	}
	return k
}

func (s seeds) hash(word string) uint64 {
	k := s.key(word)
	hi, lo := bits.Mul64(k.a^s.A, k.b^s.B+uint64(len(word)))
	return hi ^ lo
}
