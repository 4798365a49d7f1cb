package lexers

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fac-lang/fac/ir"
)

// randomClass returns a class of a few ranges up to top, in the shapes that get
// different tests when bytes are read eight at a time.
func randomClass(rng *rand.Rand, top int) string {
	class := []string{"[", "[^"}[rng.IntN(2)]
	for range 1 + rng.IntN(3) {
		lo := rng.IntN(top + 1)
		hi := min(lo+rng.IntN(2)*rng.IntN(40), top)
		switch rng.IntN(6) {
		case 0:
			lo, hi = 0, hi%0x40
		case 1:
			lo = 'A' + lo%13
			hi = lo + hi%13
			class += fmt.Sprintf(`%c-%c`, lo+'a'-'A', hi+'a'-'A')
		}
		class += fmt.Sprintf(`\x%02x-\x%02x`, lo, hi)
	}
	return class + "]"
}

// TestLoops ends runs of every length up to three words with every byte.
func TestLoops(t *testing.T) {
	const rules = 16
	s := newSuite(t)
	for _, encoding := range []ir.Encoding{ir.UTF8, ir.Bytes} {
		rng := rand.New(rand.NewPCG(*seed, uint64(encoding)))
		source := fmt.Sprintf("encoding %v\nlexer In%[1]v%s {\n", encoding, []string{ir.UTF8: "", ir.Bytes: " with stream"}[encoding])
		for i := range rules {
			source += fmt.Sprintf("K%d = \"%c\" %s*\n", i, 'a'+i, randomClass(rng, 0x7f+i%4/3*0x80))
		}
		d := s.add(source + "}\n")
		a := d.Lexer.Modes[0].Chars
		for i := range rune(rules) {
			var members []string
			inside := a.Begin().Step('a' + i)
			for c := range rune(0x100) {
				if inside.Step(c).Class() != 0 {
					members = append(members, string(encoding.Append(nil, c)))
				}
			}
			for last := range 0x100 {
				text := string('a' + i)
				for range (last + int(i)) % 25 {
					text += members[rng.IntN(len(members))]
				}
				s.try(d, text+string([]byte{byte(last)})+strings.Repeat("\xff", 8))
			}
		}
	}
	s.run()
}
