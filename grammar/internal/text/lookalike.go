package text

import (
	"fmt"
	"unicode"
)

// Lookalike names a character that word processors put in place of a plain
// one, or that cannot be seen, and says what to type instead. It returns ""
// for any other.
func Lookalike(c rune) string {
	switch c {
	case '“', '”', '„', '‟', '‘', '’', '‚', '‛':
		return `a curly quote; type a straight one (") instead`
	case '\u00a0', '\u2007', '\u202f':
		return "a no-break space; type a plain space instead"
	case '‐', '‑', '‒', '–', '—', '−':
		return "a typographic dash; type a plain hyphen (-) instead"
	case '→':
		return "an arrow; type -> instead"
	case '…':
		return "an ellipsis; type three dots instead"
	case '∗':
		return "a mathematical star; type * instead"
	case '\u0085', '\u2028', '\u2029':
		return fmt.Sprintf("a Unicode line break (%U); type a plain one instead", c)
	case '\ufeff':
		return "a byte-order mark, as is left where files were joined; delete it"
	}
	const fullWidth = '！' - '!'
	switch {
	case c >= '！' && c <= '～':
		return fmt.Sprintf("a full-width character; type a plain %c instead", c-fullWidth)
	case c != ' ' && unicode.Is(unicode.Zs, c):
		return fmt.Sprintf("a typographic space (%U); type a plain space instead", c)
	case unicode.Is(unicode.Cf, c):
		return fmt.Sprintf("an invisible character (%U); delete it", c)
	}
	return ""
}
