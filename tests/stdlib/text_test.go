package stdlib

import (
	"encoding/json"
	"go/token"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

func wellFormed(o oracle) oracle {
	return func(s string) bool { return utf8.ValidString(s) && o(s) }
}

func ascii(s string) bool {
	return !strings.ContainsFunc(s, func(c rune) bool { return c >= utf8.RuneSelf })
}

func unquotes(quote byte) oracle {
	return wellFormed(func(s string) bool {
		_, err := strconv.Unquote(s)
		return err == nil && s[0] == quote && s != "''"
	})
}

// goComment leaves out what go/scanner refuses or strips in any comment.
func goComment(prefix string) oracle {
	clean := strings.NewReplacer("\r", " ", "\x00", " ", "\ufeff", " ")
	return func(s string) bool { return strings.HasPrefix(s, prefix) && goToken(token.COMMENT)(clean.Replace(s)) }
}

func TestText(t *testing.T) {
	identifier := func(s string) bool { return token.IsIdentifier(s) || token.IsKeyword(s) }
	compare(t, "std/text", map[string]oracle{
		"Identifier":      identifier,
		"ASCIIIdentifier": func(s string) bool { return identifier(s) && ascii(s) },
		"Blank":           pattern(`[[:blank:]]+`),
		"Space":           func(s string) bool { return s != "" && strings.Trim(s, " \t\r\n") == "" },
		"Newline":         func(s string) bool { return s == "\n" || s == "\r\n" },
		"DoubleQuoted":    wellFormed(pattern(`"(\\.|[^"\\\n])*"`)),
		"SingleQuoted":    wellFormed(pattern(`'(\\.|[^'\\\n])*'`)),
		"GoString":        unquotes('"'),
		"GoRawString":     unquotes('`'),
		"GoRune":          unquotes('\''),
		"JSONString": wellFormed(func(s string) bool {
			return json.Valid([]byte(s)) && s[0] == '"' && s[len(s)-1] == '"'
		}),
		"LineComment":  goComment("//"),
		"HashComment":  wellFormed(pattern(`#.*`)),
		"BlockComment": goComment("/*"),
	}, "func", "x٣", `"\ud7ff\ue000"`, `'\U0000dfff'`, `"\U0010FFFF"`, `'\377'`, "''", "/* /* */ */")
}
