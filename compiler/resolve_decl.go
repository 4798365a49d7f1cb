package compiler

import (
	"maps"
	"slices"
	"strings"

	"github.com/fac-lang/fac/compiler/internal/expr"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// build returns the IR of a declaration, or nil after an error.
func (e *entry) build() *ir.Decl {
	if e.tried {
		return e.built
	}
	u := e.unit
	d := &ir.Decl{Name: e.Name.Text, Pos: u.at(e.Name)}
	switch kind := e.Keyword.Text; {
	case kind != "lexer" && kind != "hasher":
		d.Matcher = e.matcher(d.Pos)
	case e.Expr != nil && (kind == "lexer" || e.Expr.Op == grammar.Name):
		e.alias(d)
	case kind == "lexer":
		d.Lexer = u.lexer(e.Decl)
	case e.Expr != nil:
		d.Hasher = u.hasher(e.Expr, d)
	}
	e.tried = true
	complete := !e.Broken && (d.Matcher != nil || d.Lexer != nil || d.Hasher != nil)
	if e.options(d, complete) && complete {
		e.built = d
	}
	return e.built
}

func (e *entry) matcher(pos ir.Pos) *ir.Matcher {
	u, subject := e.unit, e.Keyword.Text+" "+e.Name.Text
	m := e.meaning(e.Name, u, false)
	a := e.written
	if e.Expr != nil {
		a = u.lower(u.job, m.node, pos, subject)
	}
	if e.Expr != nil && e.Keyword.Text == "automaton" {
		mode, ok := u.mode(e.Decl)
		if !ok || a == nil {
			return nil
		}
		var err error
		if a, err = expr.Convert(u.job, a, mode); !u.check(err, pos, subject) {
			return nil
		}
	}
	if a == nil {
		return nil
	}
	return &ir.Matcher{Machine: ir.Machine{Chars: a}, Regex: e.Keyword.Text != "automaton", AtStart: m.extras.AtStart, AtEnd: m.extras.AtEnd}
}

func (u *unit) mode(d *grammar.Decl) (ir.Mode, bool) {
	mode, err := ir.ParseMode(d.Mode.Text)
	if err != nil && d.Mode.Text != "" { // a missing one is a syntax error
		u.report(u.at(d.Mode).Errorf("%v", err))
	}
	return mode, err == nil
}

// alias gives d a copy of the lexer or hasher that e names.
func (e *entry) alias(d *ir.Decl) {
	u, name := e.unit, e.Expr.Token
	if e.Expr.Op != grammar.Name {
		u.report(u.at(name).Errorf("a lexer is a block of rules, or the name of another lexer"))
		return
	}
	target := u.lookup(name)
	if target == nil {
		return
	}
	if target.Keyword.Text != e.Keyword.Text {
		u.report(u.at(name).Errorf("%s is declared with %s, not %s", name.Text, target.Keyword.Text, e.Keyword.Text))
		return
	}
	if !u.enter(target, name, u) {
		return
	}
	defer u.leave()
	switch other := target.build(); {
	case other == nil:
	case other.Hasher != nil:
		d.Hasher = new(*other.Hasher)
	default:
		d.Lexer = cloneLexer(other.Lexer)
	}
}

// cloneLexer copies all that the passes change.
func cloneLexer(l *ir.Lexer) *ir.Lexer {
	clone := &ir.Lexer{Kinds: l.Kinds}
	for _, m := range l.Modes {
		m = new(*m)
		m.Rules = slices.Clone(m.Rules)
		for i, r := range m.Rules {
			if r.Head != nil {
				m.Rules[i].Head, m.Rules[i].Tail = new(*r.Head), new(*r.Tail)
			}
		}
		clone.Modes = append(clone.Modes, m)
	}
	return clone
}

// An option is a word that may follow "with".
type option struct {
	bit   ir.With
	needs string
	suits func(*ir.Decl) bool
}

var options = map[string]option{
	"find":       {ir.WithFind, "a regex or an automaton", func(d *ir.Decl) bool { return d.Matcher != nil }},
	"stream":     {ir.WithStream, "a lexer", isLexer},
	"participle": {ir.WithParticiple, "a lexer", isLexer},
	"asm":        {ir.WithAsm, "a crc hasher", func(d *ir.Decl) bool { return d.Hasher != nil && d.Hasher.Kind == ir.HashCRC }},
	"sequence":   {ir.WithSequence, "an xor automaton over one character, as in automaton A xor with sequence = …", isShiftRegister},
}

func isLexer(d *ir.Decl) bool { return d.Lexer != nil }

func isShiftRegister(d *ir.Decl) bool {
	return d.Matcher != nil && expr.IsXor(d.Matcher.Chars) && d.Matcher.Chars.Alphabet().Len() <= 1
}

// options sets d.With, and reports whether all are in order. Unless d is
// complete, it checks only their names.
func (e *entry) options(d *ir.Decl, complete bool) bool {
	u, before := e.unit, len(e.unit.diagnostics)
	for _, word := range e.With {
		o, known := options[word.Text]
		switch names := slices.Sorted(maps.Keys(options)); {
		case !known:
			u.report(u.at(word).Errorf("unknown option %s%s", word.Text, suggest(word.Text, names, "; the options are "+strings.Join(names, ", "))))
		case !complete:
		case !o.suits(d):
			u.report(u.at(word).Errorf("with %s needs %s", word.Text, o.needs))
		case o.bit == ir.WithFind:
			e.checkSearchable()
		}
		d.With |= o.bit
	}
	return len(u.diagnostics) == before
}

func (e *entry) checkSearchable() {
	u := e.unit
	switch m := e.meaning(e.Name, u, false); {
	case m.extras.Lazy:
		u.report(u.at(e.Expr.Token).Errorf(lazyAdvice))
	case m.extras.Uneven:
		u.report(u.at(e.Expr.Token).Errorf(`a search can honour only a ^ or $ that ties every match to an end of the whole input; split the regex in two, or search line by line in place of (?m)`))
	default:
		u.exact(m)
	}
}
