package compiler

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// hasher returns the hasher that a call describes, or nil.
func (u *unit) hasher(call *grammar.Expr, d *ir.Decl) *ir.Hasher {
	h, arg := &ir.Hasher{}, call.Args[0]
	switch named := arg.Op == grammar.Parameter; {
	case call.Text == "perfect" && !named:
		h.Kind = ir.HashPerfect
		h.Chars = u.minimalDFA(u.job, u.resolve(arg, false, false).node, d.Pos, "hasher "+d.Name)
	case call.Text == "state" && arg.Op == grammar.Name:
		h.Kind, h.Chars = ir.HashState, u.numbered(arg.Token)
	case call.Text == "crc" && named:
		var ok bool
		if h.CRC, ok = u.crc(call); ok {
			h.Kind, h.Chars = ir.HashCRC, h.CRC.Automaton()
		}
	default:
		u.report(u.at(call.Token).Errorf("a hasher is perfect(expression), state(Name) or crc(width: 8, poly: 0x07, …)%s",
			suggest(call.Text, []string{"perfect", "state", "crc"}, "")))
	}
	if h.Chars == nil || !u.check(h.Validate(), u.at(call.Token), "hasher "+d.Name) {
		return nil
	}
	return h
}

// numbered returns the automaton of a name, if its states have numbers that
// will never change: as written, or else canonical.
func (u *unit) numbered(name grammar.Token) *ir.Automaton {
	e := u.lookup(name)
	if e == nil {
		return nil
	}
	m := e.meaning(name, u, false)
	switch {
	case m.node == nil:
	case e.written != nil:
		return e.written
	case e.Keyword.Text != "automaton" || e.Mode.Text == ir.DFA.String():
		return e.unit.minimalDFA(u.job, m.node, u.at(name), name.Text)
	case e.Mode.Text != ir.Xor.String():
		u.report(u.at(name).Errorf("%s has no states as written, and the %s mode has no canonical ones; write them out, as fac min prints them", name.Text, e.Mode.Text))
	case e.build() != nil:
		return e.built.Matcher.Chars
	}
	return nil
}

var crcParameters = []string{"width", "poly", "init", "refin", "refout", "xorout"}

func (u *unit) crc(call *grammar.Expr) (c ir.CRC, ok bool) {
	before := len(u.diagnostics)
	given := map[string]grammar.Token{}
	for _, p := range call.Args {
		if !slices.Contains(crcParameters, p.Text) {
			u.report(u.at(p.Token).Errorf("crc has no parameter %s%s", p.Text, suggest(p.Text, crcParameters, "; it takes "+strings.Join(crcParameters, ", "))))
		} else if _, again := given[p.Text]; again {
			u.report(u.at(p.Token).Errorf("%s is given twice", p.Text))
		}
		given[p.Text] = p.Args[0].Token
	}
	if given["width"].Text == "" || given["poly"].Text == "" {
		u.report(u.at(call.Token).Errorf("crc needs width and poly"))
		return c, false
	}
	if (given["refin"].Text == "") != (given["refout"].Text == "") {
		u.report(u.at(call.Token).Errorf("give both refin and refout, or neither; they are the same in nearly every CRC"))
	}
	width, err := parseNumber(given["width"].Text)
	if err != nil || width < 1 || width > 64 {
		u.report(u.at(given["width"]).Errorf("a CRC's width must be from 1 to 64"))
		return c, false
	}
	number := func(name string) uint64 {
		t, ok := given[name]
		n, err := parseNumber(t.Text)
		if ok && (err != nil || n>>width != 0) {
			u.report(u.at(t).Errorf("%s must be a number of at most %d bits, in decimal or after 0x; poly is written without its top term", name, width))
		}
		return n
	}
	flag := func(name string) bool {
		t, ok := given[name]
		if ok && t.Text != "true" && t.Text != "false" {
			u.report(u.at(t).Errorf("%s must be true or false", name))
		}
		return t.Text == "true"
	}
	c = ir.CRC{Width: int(width), Poly: number("poly"), Init: number("init"), XorOut: number("xorout"), RefIn: flag("refin"), RefOut: flag("refout")}
	return c, len(u.diagnostics) == before
}

// parseNumber reads Go's integers, except for the old octal form: 0107 is more
// likely to be hexadecimal that lost its x.
func parseNumber(text string) (uint64, error) {
	if len(text) > 1 && text[0] == '0' && !strings.ContainsAny(text[1:2], "xXbBoO") && strings.Trim(text, "0") != "" {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseUint(text, 0, 64)
}
