package find

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
	"github.com/fac-lang/fac/ir"
)

// frequency guesses the share that a byte has of a text such as prose, source
// code or a log. Only the order of magnitude matters.
func frequency(b byte) float64 {
	const letters = "etaoinsrlcdhumpfgbywvkxjqz" // commonest first
	switch {
	case b == ' ':
		return 0.12
	case b >= 'a' && b <= 'z':
		rarity := float64(len(letters)-strings.IndexByte(letters, b)) / float64(len(letters))
		return 0.001 + float64(0.065*rarity*rarity)
	case b >= 'A' && b <= 'Z':
		return frequency(b-'A'+'a') / 12
	case strings.IndexByte("\t\n.,01", b) >= 0:
		return 0.015
	case b >= '2' && b <= '9' || strings.IndexByte(`"()/:=_`, b) >= 0:
		return 0.006
	case strings.IndexByte("\x00\r'*-;[]{}", b) >= 0:
		return 0.003
	case b > ' ' && b <= '~':
		return 0.0007
	case b >= 0xc2 && b <= 0xf4: // a text in one script has few first bytes
		return 0.004
	case b >= utf8.RuneSelf:
		return 0.0005
	}
	return 0.0001
}

// A byteSet says of each byte whether it is a member.
type byteSet [256]bool

// singleBytes returns the characters of a set that are one byte long.
func singleBytes(e ir.Encoding, chars ir.Set) (set byteSet) {
	last := rune(len(set) - 1)
	if e == ir.UTF8 {
		last = utf8.RuneSelf - 1
	}
	for _, r := range chars {
		for c := r.Lo; c <= min(r.Hi, last); c++ {
			set[c] = true
		}
	}
	return set
}

// firstBytes returns the bytes that the characters of a set begin with, and
// whether any character is longer than that.
func firstBytes(e ir.Encoding, chars ir.Set) (set byteSet, longer bool) {
	set = singleBytes(e, chars)
	for _, r := range chars {
		if e == ir.UTF8 && r.Hi >= utf8.RuneSelf {
			longer = true
			for b := string(max(r.Lo, utf8.RuneSelf))[0]; b <= string(r.Hi)[0]; b++ {
				set[b] = true
			}
		}
	}
	return set, longer
}

// add adds the members of another set.
func (s *byteSet) add(other *byteSet) {
	for b, member := range other {
		s[b] = s[b] || member
	}
}

// share guesses how much of a text is in the set.
func (s *byteSet) share() float64 {
	sum := 0.0
	for b, member := range s {
		if member {
			sum += frequency(byte(b))
		}
	}
	return min(sum, 1)
}

// table declares the set, and returns the test of a byte.
func (s *byteSet) table(w *engine.Writer, part, doc string) engine.Lookup {
	var members []string
	for b, member := range s {
		if member {
			members = append(members, engine.Byte(byte(b))+": true,")
		}
	}
	var lines string
	for line := range slices.Chunk(members, 8) {
		lines += "\n" + strings.Join(line, " ")
	}
	name := w.Declare(part, lines, func(name string) string {
		return engine.Comment(name+" "+doc) + "var " + name + " = [256]bool{" + lines + "\n}\n"
	})
	return func(b string) string { return name + "[" + b + "]" }
}
