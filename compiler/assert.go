package compiler

import (
	"fmt"
	"strconv"

	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

func (u *unit) checkAsserts() {
	if u.SkipAsserts {
		return
	}
	for _, a := range u.file.Asserts {
		if a.Op.Text == "accepts" || a.Op.Text == "rejects" {
			u.checkWords(a)
		} else {
			u.checkRelation(a)
		}
	}
}

// language returns an automaton for a name in an assert, or nil.
func (u *unit) language(name grammar.Token) *ir.Automaton {
	e := u.lookup(name)
	if e == nil {
		return nil
	}
	return e.unit.lower(u.job, e.meaning(name, u, false).node, u.at(name), name.Text)
}

func (u *unit) checkWords(assert grammar.Assert) {
	a, want := u.language(assert.Left), assert.Op.Text == "accepts"
	for _, t := range assert.Right {
		if word, ok := u.unquote(t); ok && a != nil && a.Accepts(word) != want {
			did := map[bool]string{true: "rejects", false: "accepts"}[want]
			u.report(u.at(t).Errorf("assert failed: %s %s %s", assert.Left.Text, did, quote(word)).WithSeverity(ir.Failure))
		}
	}
}

func (u *unit) checkRelation(assert grammar.Assert) {
	left, right := assert.Left, assert.Right[0]
	a, b := u.language(left), u.language(right)
	if a == nil || b == nil {
		return
	}
	compare := Included
	if assert.Op.Text == "==" {
		compare = Equivalent
	}
	pos := u.at(left)
	witness, err := compare(u.ctx, a, b, u.Settings)
	if !u.check(err, pos, "this assert") || witness == nil {
		return
	}
	if !witness.InFirst {
		left, right = right, left
	}
	u.report(pos.Errorf("assert failed: %s accepts %s, but %s does not", left.Text, quote(witness.Word), right.Text).WithSeverity(ir.Failure))
}

// quote shows a word in a message.
func quote(word string) string {
	const longest = 200
	if len(word) > longest {
		return fmt.Sprintf("%q… (%d bytes)", word[:longest], len(word))
	}
	return strconv.Quote(word)
}
