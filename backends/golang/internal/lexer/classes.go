package lexer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
	"github.com/fac-lang/fac/ir"
)

// classesPerTable is how many sets of bytes share a table, a bit each.
const classesPerTable = 8

// char returns a constant for a byte.
func char(b byte) string {
	if b >= utf8.RuneSelf {
		return fmt.Sprintf("%#02x", b)
	}
	return strconv.QuoteRuneToASCII(rune(b))
}

// describe returns a set as a character class, for a comment.
func describe(set shape.ByteSet) string {
	var chars ir.Set
	for _, s := range set.Spans() {
		chars = append(chars, ir.Range{Lo: rune(s.Lo), Hi: rune(s.Hi)})
	}
	return ir.Bytes.Class(chars)
}

// in returns a condition that s[i] is in a set, which lacks some byte.
func (c *coder) in(set shape.ByteSet) string {
	spans, others := set.Spans(), shape.ASCII.Union(shape.High).Minus(set)
	switch s := spans[0]; {
	case others.Len() == 1:
		return "s[i] != " + char(others.Bytes()[0])
	case len(spans) > 1:
	case s.Lo == s.Hi:
		return "s[i] == " + char(s.Lo)
	case s.Lo == 0:
		return "s[i] <= " + char(s.Hi)
	case s.Hi == 0xff:
		return "s[i] >= " + char(s.Lo)
	default:
		return fmt.Sprintf("s[i]-%s <= %s-%[1]s", char(s.Lo), char(s.Hi))
	}
	i := slices.Index(c.classes, set)
	if i < 0 {
		i, c.classes = len(c.classes), append(c.classes, set)
	}
	return fmt.Sprintf("%s%d[s[i]]&%d != 0", c.private("class"), i/classesPerTable, 1<<(i%classesPerTable))
}

// classTables declares the tables that the conditions read.
func (c *coder) classTables() {
	for i, sets := range slices.Collect(slices.Chunk(c.classes, classesPerTable)) {
		var table [256]uint8
		var legend []string
		for bit, set := range sets {
			legend = append(legend, fmt.Sprintf("//\t%3d %s", 1<<bit, describe(set)))
			for _, b := range set.Bytes() {
				table[b] |= 1 << bit
			}
		}
		c.line("\n// _@_class%d has a bit for each of these sets of bytes:\n//\n%s", i, strings.Join(legend, "\n"))
		c.line("var _@_class%d = [256]uint8%s", i, code.Decimal(table[:], 32))
	}
}
