package shape

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	// maxDirectBits bounds a table that one multiplication indexes. It needs
	// about the square of the number of keywords, so larger sets are displaced.
	maxDirectBits = 8

	// The multipliers that are tried for each size of table.
	directTries    = 1 << 12
	displacedTries = 1 << 5
)

// Keywords is a perfect hash table. A text's hash is
//
//	h = (first + second*Mix + length) * Multiplier
//
// where first and second are its first 16 bytes as little-endian words, padded
// with zeros, and with CaseBit set in all 16 if Folds. Its slot is the top Bits
// of h. If there are displacements, the bits of h from 32 up choose one, to be
// xored with the slot: the hash and displace method of Pagh.
type Keywords struct {
	Slots           []Keyword // with no Text where empty
	Count, Longest  int
	Folds           bool
	Mix, Multiplier uint64 // Mix is 0 if the first word is enough
	Bits            int
	Displacements   []int32
}

// Words returns up to 16 bytes as two little-endian words.
func Words(text string) (first, second uint64) {
	var padded [MaxKeyword]byte
	copy(padded[:], text)
	return binary.LittleEndian.Uint64(padded[:]), binary.LittleEndian.Uint64(padded[8:])
}

// hashKeywords returns a table of the words, or nil if it finds none.
func hashKeywords(words []Keyword) *Keywords {
	k := &Keywords{Count: len(words)}
	for _, w := range words {
		k.Longest = max(k.Longest, len(w.Text))
		k.Folds = k.Folds || strings.Trim(w.Fold, "\x00") != ""
	}
	rng := rand.NewPCG(0, 0) // its sequence is fixed, and so is the output
	keys, ok := k.keys(words)
	if !ok {
		k.Mix = rng.Uint64() | 1
		if keys, ok = k.keys(words); !ok {
			return nil
		}
	}
	least := bits.Len(uint(len(words)))
	search := func(from, to, tries int, place func([]uint64) []int) bool {
		for k.Bits = from; k.Bits <= to; k.Bits++ {
			for range tries {
				k.Multiplier = rng.Uint64() | 1
				if slots := place(keys); slots != nil {
					k.Slots = make([]Keyword, 1<<k.Bits)
					for i, slot := range slots {
						k.Slots[slot] = words[i]
					}
					return true
				}
			}
		}
		return false
	}
	if search(least, maxDirectBits, directTries, k.placeDirectly) || search(least, least+1, displacedTries, k.displace) {
		return k
	}
	return nil
}

// keys returns what is multiplied for each word, and whether all differ.
func (k *Keywords) keys(words []Keyword) ([]uint64, bool) {
	keys := make([]uint64, len(words))
	for i, w := range words {
		first, second := Words(w.Text)
		if k.Folds {
			const caseBits = CaseBit * 0x0101010101010101
			first, second = first|caseBits, second|caseBits
		}
		keys[i] = first + second*k.Mix + uint64(len(w.Text))
	}
	return keys, len(slices.Compact(slices.Sorted(slices.Values(keys)))) == len(keys)
}

func (k *Keywords) slot(key uint64) int { return int(key * k.Multiplier >> (64 - k.Bits)) }

// placeDirectly returns the slot of each key, or nil if two collide.
func (k *Keywords) placeDirectly(keys []uint64) []int {
	var taken [1 << maxDirectBits]bool
	for _, key := range keys {
		if taken[k.slot(key)] {
			return nil
		}
		taken[k.slot(key)] = true
	}
	slots := make([]int, len(keys))
	for i, key := range keys {
		slots[i] = k.slot(key)
	}
	return slots
}

// displace moves each bucket of keys, fullest first, to where all its slots are
// free. It returns the slot of each key, or nil if a bucket fits nowhere.
func (k *Keywords) displace(keys []uint64) []int {
	type bucket struct {
		number int
		keys   []int
	}
	buckets := make([]bucket, 1<<(k.Bits-1))
	for i, key := range keys {
		n := int(key * k.Multiplier >> 32 % uint64(len(buckets)))
		buckets[n] = bucket{n, append(buckets[n].keys, i)}
	}
	slices.SortStableFunc(buckets, func(a, b bucket) int { return cmp.Compare(len(b.keys), len(a.keys)) })
	taken, slots := make([]bool, 1<<k.Bits), make([]int, len(keys))
	displacements := make([]int32, len(buckets))
	for _, b := range buckets {
		by := 0
		for by < len(taken) && slices.ContainsFunc(b.keys, func(i int) bool { return taken[k.slot(keys[i])^by] }) {
			by++
		}
		for _, i := range b.keys {
			if slots[i] = k.slot(keys[i]) ^ by; by == len(taken) || taken[slots[i]] {
				return nil
			}
			taken[slots[i]] = true
		}
		displacements[b.number] = int32(by)
	}
	k.Displacements = displacements
	return slots
}
