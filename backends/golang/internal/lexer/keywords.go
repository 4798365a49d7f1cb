package lexer

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
)

// A lookup is one table of keywords in the generated code.
type lookup struct {
	*shape.Keywords
	name string
}

// words returns how many machine words the longest keyword takes.
func (k lookup) words() int { return (k.Longest + 7) / 8 }

// keyword returns the token from start to i: a keyword, or else of the given kind.
func (c *coder) keyword(keywords *shape.Keywords, kind int) {
	k := lookup{keywords, c.private("keywords" + strconv.Itoa(len(c.lookups)))}
	c.lookups = append(c.lookups, k)
	c.line("if start >= 0 && start < len(s)-%d {", 8*k.words()-1)
	// After a store the compiler loads s[start] afresh, and so as part of a word.
	c.line("l.pos = i")
	c.line("size := uint64(i - start)")
	c.line("keep := &_@_keep[size%%%d]", shape.MaxKeyword)
	differences := []string{"(size ^ uint64(k.size))"}
	var hashed [2]string
	for i := range k.words() {
		c.line("w%d := (%s) & keep[%[1]d]", i, loadAt("start", 8*i))
		if hashed[i] = fmt.Sprintf("w%d", i); k.Folds {
			differences = append(differences, fmt.Sprintf("((w%d | k.fold[%[1]d]) ^ k.text[%[1]d])", i))
			hashed[i] = fmt.Sprintf("(w%d | %s)", i, each(shape.CaseBit))
		} else {
			differences = append(differences, fmt.Sprintf("(w%d ^ k.text[%[1]d])", i))
		}
	}
	if k.Mix != 0 {
		hashed[0] += fmt.Sprintf(" + %s*%#x", hashed[1], k.Mix)
	}
	c.line("h := (%s + size) * %#x", hashed[0], k.Multiplier)
	slot := fmt.Sprintf("h>>%d", 64-k.Bits)
	if k.Displacements != nil {
		slot += fmt.Sprintf("^uint64(%sMoves[h>>32&%d])", k.name, len(k.Displacements)-1)
	}
	c.line("k := &%s[%s]", k.name, slot)
	c.line("kind, keyword := %s, @Kind(k.kind)", c.kind(kind))
	c.line("if %s == 0 {\nkind = keyword\n}", strings.Join(differences, "|"))
	c.line("return @Token{kind, start, i}\n}\ngoto table")
}

// keywordTables declares what the lookups read.
func (c *coder) keywordTables() {
	if c.lookups == nil {
		return
	}
	c.line("\n// _@_keep masks the first so many bytes of two words, with 0 for all.")
	c.line("var _@_keep = [...][2]uint64{")
	for size := range shape.MaxKeyword {
		first, second := shape.Words(strings.Repeat("\xff", cmp.Or(size, shape.MaxKeyword)))
		c.line("{%#x, %#x},", first, second)
	}
	c.line("}")
	for _, k := range c.lookups {
		c.keywordTable(k)
	}
}

func (c *coder) keywordTable(k lookup) {
	words := func(text string) string {
		first, second := shape.Words(text)
		if k.words() == 1 {
			return fmt.Sprintf("[1]uint64{%#x}, ", first)
		}
		return fmt.Sprintf("[2]uint64{%#x, %#x}, ", first, second)
	}
	fields := "text"
	if k.Folds {
		fields = "text, fold"
	}
	c.line("\n// %s is a perfect hash table of keywords, as little-endian words.", k.name)
	c.line("var %s = [%d]struct {\n%s [%d]uint64\nsize int32\nkind @Kind\n}{", k.name, len(k.Slots), fields, k.words())
	for slot, w := range k.Slots {
		if w.Text == "" {
			continue
		}
		values := words(w.Text)
		if k.Folds {
			values += words(w.Fold)
		}
		c.line("%d: {%s%d, %s}, // %s", slot, values, len(w.Text), c.kind(w.Kind), strconv.QuoteToASCII(w.Text))
	}
	c.line("}")
	if k.Displacements != nil {
		c.line("\n// %sMoves moves each bucket of keywords to free slots.", k.name)
		c.line("var %sMoves = [%d]uint16%s", k.name, len(k.Displacements), code.Decimal(k.Displacements, 32))
	}
}
