package dot

import (
	"fmt"
	"regexp"
	"unicode"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/internal/spell"
	"github.com/fac-lang/fac/ir"
)

// longLabel is the most characters on an arrow that leave a picture readable.
const longLabel = 48

var (
	letters = ir.Set{{Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}}
	digits  = ir.Set{{Lo: '0', Hi: '9'}}
	oneName = regexp.MustCompile(`^\[(\\p(?:\w|\{\w+\}))\]$`)
)

// edgeLabel returns the text on an arrow. The states of a keyword take a few
// letters out of a Unicode class, which is then shown as a difference.
func edgeLabel(e ir.Encoding, s ir.Set) string {
	best := plainLabel(e, s)
	if utf8.RuneCountInString(best) <= longLabel {
		return best
	}
	for _, more := range []ir.Set{letters, digits, ir.Union(letters, digits)} {
		if missing := more.Minus(s); missing != nil {
			if text := plainLabel(e, ir.Union(s, more)) + " - " + plainLabel(e, missing); len(text) < len(best) {
				best = text
			}
		}
	}
	if utf8.RuneCountInString(best) > longLabel {
		return fmt.Sprintf("%s (%d characters)", shorten(best, longLabel/2), s.Len())
	}
	return best
}

func plainLabel(e ir.Encoding, s ir.Set) string {
	if s == nil {
		return "ε"
	}
	if c := s[0].Lo; s.Len() == 1 && c <= unicode.MaxASCII && (letters.Contains(c) || digits.Contains(c)) {
		return string(c)
	}
	return oneName.ReplaceAllString(spell.Label(e, s), "$1")
}
