package packed

import (
	"iter"

	"github.com/fac-lang/fac/backends/packed/internal/munch"
	"github.com/fac-lang/fac/ir"
)

// A Cursor cuts one input into tokens, in time linear in the input. It is not
// safe for concurrent use.
type Cursor struct {
	lexer *Lexer
	text  munch.Text
	pos   int
	mode  uint8
	depth int
	stack [ir.MaxModeDepth]uint8
}

// Next returns the next token, and [ir.KindEOF] for ever at the end. Its kind
// is an index in [Lexer.Kinds].
//
// Where no rule matches, the token is an [ir.KindError] of one character or one
// ill-formed byte. A pop with nothing to pop, or a push past [ir.MaxModeDepth],
// makes the rule's text an error token and leaves the mode as it was.
func (c *Cursor) Next() ir.Token {
	for c.pos < len(c.text.Src) {
		mode := &c.lexer.modes[c.mode]
		match := c.text.Longest(mode.a, c.pos)
		token := ir.Token{Kind: ir.KindError, Start: c.pos, End: match.End}
		if match.Class == 0 {
			_, size := mode.a.Symbol(c.text.Src, c.pos)
			token.End = c.pos + size
		} else {
			r := &mode.rules[match.Class-1]
			if r.head != nil {
				token.End = c.split(r, match)
			}
			if r.action == ir.Stay || c.act(r) {
				token.Kind = r.kind
			}
		}
		c.text.Learn(mode.a, match, token.End)
		if c.pos = token.End; token.Kind != ir.KindSkip {
			return token
		}
	}
	return ir.Token{Kind: ir.KindEOF, Start: c.pos, End: c.pos}
}

// split returns where the head of a match with trailing context ends. If the
// tail fits there, that is its longest match, or the rule's would be longer.
func (c *Cursor) split(r *rule, match munch.Match) int {
	if len(r.head.Start) == 0 {
		return match.End
	}
	for state, i := r.head.Start[0], match.Start; i < match.End; {
		symbol, size := r.head.Symbol(c.text.Src, i)
		if i += size; symbol < 0 {
			break
		}
		if state = r.head.Next(state, symbol); state < 0 {
			break
		}
		if r.head.Class(state) != 0 {
			tail := c.text.Longest(r.tail, i)
			if c.text.Learn(r.tail, tail, i); tail.Class != 0 && tail.End == match.End {
				return i
			}
		}
	}
	return match.End
}

// act changes the mode, and reports whether that was possible.
func (c *Cursor) act(r *rule) bool {
	switch {
	case r.action == ir.Goto:
		c.mode = r.target
	case r.action == ir.Push && c.depth < len(c.stack):
		c.stack[c.depth], c.mode = c.mode, r.target
		c.depth++
	case r.action == ir.Pop && c.depth > 0:
		c.depth--
		c.mode = c.stack[c.depth]
	default:
		return false
	}
	return true
}

// All yields the tokens that are left, without the final EOF.
func (c *Cursor) All() iter.Seq[ir.Token] {
	return func(yield func(ir.Token) bool) {
		for t := c.Next(); t.Kind != ir.KindEOF && yield(t); t = c.Next() {
		}
	}
}

// Depth returns the number of pushes that have not been popped. If it is not 0
// at the end, the input ended inside a mode.
func (c *Cursor) Depth() int { return c.depth }

// Mode returns the current mode, as an index in [Lexer.Modes].
func (c *Cursor) Mode() int { return int(c.mode) }

// SetMode enters a mode, as goto does. It reports whether there is such a mode.
func (c *Cursor) SetMode(mode int) bool {
	if mode < 0 || mode >= len(c.lexer.modes) {
		return false
	}
	c.mode = uint8(mode)
	return true
}
