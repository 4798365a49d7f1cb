package token

import "regexp"

// FaKind is a kind of token.
type FaKind int

// The kinds of token.
const (
	FaEOF FaKind = iota
	FaError
	FaNewline
	FaComment
	FaName
	FaQualified
	FaNumber
	FaString
	FaClass
	FaRegex
	FaOperator
	FaUnclosed
)

// FaToken is a token.
type FaToken struct {
	Kind       FaKind
	Start, End int
}

// FaLexer follows token.fa until the Go back end can generate it.
type FaLexer struct {
	src []byte
	pos int
}

const (
	name   = `[\pL_][\pL\p{Nd}_]*`
	member = `(?:\[:\^?[a-z]+:\]|\\.|[^\]\\\n])`
	class  = `\[\^?(?:\]|` + member + `)` + member + `*\]`
)

var rules = func() (all []*regexp.Regexp) {
	for _, r := range []string{`[ \t]+`, `(?s:.)`, `\n`, `//.*|/\*(?:[^*]|\*+[^*/])*\*+/`, name, name + `\.` + name, `[0-9]\w*`,
		`"(?:\\.|[^"\\\n])*"|` + "`[^`]*`", class, `/(?:` + class + `|\\.|[^*/\[\\\n])(?:` + class + `|\\.|[^/\[\\\n])*/`, `->|==|<=|[=|&\-^~*+?(){},;:.]`,
		`/\*(?:[^*]|\*+[^*/])*\**|"(?:\\.|[^"\\\n])*|` + "`[^`]*" + `|\[[^\]\n]*|/[^/\n]*`} {
		re := regexp.MustCompile(`^(?:` + r + `)`)
		re.Longest()
		all = append(all, re)
	}
	return all
}()

// NewFaLexer returns a lexer for src.
func NewFaLexer(src []byte) *FaLexer { return &FaLexer{src: src} }

// Next returns the next token.
func (l *FaLexer) Next() FaToken {
	for l.pos < len(l.src) {
		t := FaToken{Start: l.pos, End: l.pos}
		for kind, re := range rules {
			if end := l.pos + len(re.Find(l.src[l.pos:])); FaKind(kind) != FaError && end > t.End {
				t.Kind, t.End = FaKind(kind), end
			}
		}
		if t.End == t.Start {
			t.Kind, t.End = FaError, l.pos+len(rules[FaError].Find(l.src[l.pos:]))
		}
		if l.pos = t.End; t.Kind != FaEOF {
			return t
		}
	}
	return FaToken{FaEOF, l.pos, l.pos}
}
