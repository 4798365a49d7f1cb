package compiler

import (
	"errors"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/dict"
	"github.com/fac-lang/fac/compiler/internal/expr"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/utf8"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/grammar/words"
	"github.com/fac-lang/fac/ir"
)

// A meaning is what an expression stands for.
type meaning struct {
	node *expr.Node // nil after an error

	// extras are those of the /…/ literal that is the whole expression.
	extras expr.Extras

	// loose is a name within the expression whose literal has anchors or lazy
	// repetition. Only a match of the whole input can do without them.
	loose grammar.Token
}

// A setting is what an expression stands within.
type setting struct {
	*unit
	*meaning // of the whole, being filled in
	whole    *grammar.Expr
	fold     bool
	counted  bool // by odd(…)
}

// resolve returns the meaning of a whole expression. Only that of a regex may have extras.
func (u *unit) resolve(e *grammar.Expr, isRegex, fold bool) *meaning {
	s := setting{unit: u, meaning: &meaning{}, fold: fold}
	if isRegex {
		s.whole = e
	}
	s.node = s.expr(e)
	return s.meaning
}

// meaning returns the language of a declaration, which a name in a unit refers to.
func (e *entry) meaning(name grammar.Token, in *unit, fold bool) *meaning {
	u := e.unit
	if kind := e.Keyword.Text; kind == "lexer" || kind == "hasher" {
		u.report(in.at(name).Errorf("%s is a %s, but this needs a let, a regex or an automaton", name.Text, kind))
		return &meaning{}
	}
	if m := e.meanings[fold]; m != nil {
		return m
	}
	if !u.enter(e, name, in) {
		return &meaning{}
	}
	defer u.leave()
	m := &meaning{}
	if e.Expr != nil {
		m = u.resolve(e.Expr, e.Keyword.Text == "regex", fold)
	} else if e.Keyword.Text == "automaton" && !fold {
		if a := u.written(e.Decl); a != nil {
			e.written, m.node = a, expr.Automaton(a)
		}
	}
	if e.Keyword.Text == "let" && len(e.With) > 0 {
		u.report(u.at(e.With[0]).Errorf("a let generates nothing, so it takes no with; write regex in its place"))
	}
	if e.Broken {
		m.node = nil
	}
	e.meanings[fold] = m
	return m
}

// levelsPerNesting allows for the several operators that one pair of
// parentheses can hold, and for chains of names.
const levelsPerNesting = 10

const longestEscape = len(`\U0010ffff`)

func (s setting) expr(e *grammar.Expr) *expr.Node {
	var n *expr.Node
	deepest := levelsPerNesting * s.MaxNesting
	s.depth++
	defer func() { s.depth-- }()
	// A literal may be too long even to read.
	tooLong := len(e.Text)/longestEscape > s.MaxExpansion || e.Op == grammar.Regex && len(e.Text) > s.MaxExpansion
	if s.depth <= deepest && !tooLong {
		if n = s.form(e); n == nil {
			return nil
		}
	}
	switch {
	case !tooLong && (n == nil || n.Depth() > deepest):
		s.report(s.at(e.Token).Errorf("with its names written out, the expression nests more than %d deep; --max-nesting raises the limit", deepest))
	case tooLong || n.Size() > s.MaxExpansion:
		s.report(s.at(e.Token).Errorf("with its names and counts written out, the expression has more than %d parts; --max-expansion raises the limit", s.MaxExpansion))
	default:
		return n
	}
	return nil
}

var joiners = map[grammar.Op]func(...*expr.Node) *expr.Node{
	grammar.Concat: expr.Concat, grammar.Or: expr.Union, grammar.And: expr.Intersect, grammar.Xor: expr.Xor,
	grammar.Not: func(args ...*expr.Node) *expr.Node { return expr.Not(args[0]) },
}

func (s setting) form(e *grammar.Expr) *expr.Node {
	reader := expr.Reader{Encoding: s.encoding, Fold: s.fold}
	switch e.Op {
	case grammar.String:
		n, err := reader.String(e.Text)
		return s.literal(e.Token, n, err)
	case grammar.Class:
		n, err := reader.Class(e.Text)
		return s.literal(e.Token, n, err)
	case grammar.Regex:
		return s.regex(e, reader)
	case grammar.Dot:
		return reader.Dot()
	case grammar.Name:
		return s.name(e)
	case grammar.Call:
		return s.call(e)
	case grammar.Repeat:
		return s.repeat(e)
	}
	s.counted = s.counted && (e.Op == grammar.Concat || e.Op == grammar.Or)
	args, ok := make([]*expr.Node, len(e.Args)), true
	for i, arg := range e.Args {
		args[i] = s.expr(arg)
		ok = ok && args[i] != nil
	}
	if !ok {
		return nil
	}
	return joiners[e.Op](args...)
}

// literal reports an error in a literal at its place, and otherwise returns n.
func (u *unit) literal(t grammar.Token, n *expr.Node, err error) *expr.Node {
	if err == nil {
		return n
	}
	if inner, ok := errors.AsType[*expr.LiteralError](err); ok {
		t.Offset += inner.Offset
	}
	u.report(u.at(t).Errorf("%v", err))
	return nil
}

func (u *unit) unquote(t grammar.Token) (string, bool) {
	text, err := expr.Unquote(t.Text)
	u.literal(t, nil, err)
	return text, err == nil
}

func (s setting) regex(e *grammar.Expr, reader expr.Reader) *expr.Node {
	n, extras, err := reader.Regex(e.Text)
	switch {
	case err != nil:
	case e == s.whole:
		s.extras = extras
	case extras.Lazy:
		err = errors.New(lazyAdvice)
	case extras.Anchored:
		err = errors.New("an anchor means nothing within a larger expression or a lexer rule; leave it out")
	}
	return s.literal(e.Token, n, err)
}

const lazyAdvice = "lazy repetition cannot be honoured here, where the longest match wins; write until(end) to stop at the first end"

func (s setting) name(e *grammar.Expr) *expr.Node {
	if e.Text == "any" {
		return expr.Set(s.encoding.All())
	}
	target := s.lookup(e.Token)
	if target == nil {
		return nil
	}
	// Folding goes down to the literals, where there are any in this encoding.
	inward := s.fold && target.Expr != nil && target.unit.encoding == s.encoding
	m := target.meaning(e.Token, s.unit, inward)
	n := m.node
	if n == nil {
		return nil
	}
	if e == s.whole {
		s.extras = m.extras
	}
	if m.loose.Text != "" || e != s.whole && (m.extras.Lazy || m.extras.Anchored) {
		s.loose = e.Token
	}
	if target.unit.encoding != s.encoding {
		if n = s.recode(e.Token, target.unit, n); n == nil {
			return nil
		}
	} else if target.Expr != nil && target.Mode.Text == ir.Xor.String() && !inward {
		// The user chose the form, which may be far smaller than the DFA.
		built := target.build()
		if built == nil {
			return nil
		}
		n = expr.Automaton(built.Matcher.Chars)
	}
	if s.fold && !inward {
		return expr.Fold(n)
	}
	return expr.Group(n)
}

// recode brings a node from a unit in the other encoding into this one.
func (u *unit) recode(name grammar.Token, from *unit, n *expr.Node) *expr.Node {
	a := from.lower(u.job, n, u.at(name), name.Text)
	if a == nil {
		return nil
	}
	b, ok := utf8.Recode(ops.MergeSymbols(ops.Trim(a)), u.encoding)
	switch {
	case !ok && u.encoding == ir.UTF8:
		u.report(u.at(name).Errorf("%s has bytes beyond ASCII, which are not characters; this file would need encoding bytes too", name.Text))
		return nil
	case !ok:
		var err error
		if b, err = bytesDFA(u.job, a); !u.check(err, u.at(name), name.Text) {
			return nil
		}
	}
	return expr.Automaton(b)
}

// bytesDFA returns the minimal DFA over bytes of an automaton in any mode.
func bytesDFA(j *work.Job, a *ir.Automaton) (*ir.Automaton, error) {
	a, err := dfa.Minimize(j, a)
	if err != nil {
		return nil, err
	}
	return utf8.Lower(j, a)
}

func (s setting) call(e *grammar.Expr) *expr.Node {
	if e.Text == "words" {
		n := s.words(e.Args[0])
		if n != nil && s.fold {
			return expr.Fold(n)
		}
		return n
	}
	outer := s
	s.counted = e.Text == "odd"
	s.fold = (s.fold || e.Text == "fold") && !s.counted // cases would count as parses
	n := s.expr(e.Args[0])
	switch {
	case n == nil:
		return nil
	case e.Text == "reverse":
		return expr.Reverse(n)
	case e.Text == "until":
		return expr.Until(n)
	case e.Text == "fold":
		return expr.Group(n)
	case outer.fold:
		return expr.Fold(expr.Odd(n))
	}
	return expr.Odd(n)
}

func (s setting) repeat(e *grammar.Expr) *expr.Node {
	n := s.expr(e.Args[0])
	switch {
	case max(e.Min, e.Max) > s.MaxRepeat:
		s.report(s.at(e.Token).Errorf("a count is at most %d; --max-repeat raises the limit", s.MaxRepeat))
	case n == nil:
	case s.counted && e.Max < 0 && n.Nullable():
		s.report(s.at(e.Token).Errorf("within odd, this repeats something that matches the empty word, which gives endless parses; write (r - \"\")%s", e.Text))
	default:
		return expr.Repeat(n, e.Min, e.Max)
	}
	return nil
}

// words reads the list that the argument of words(…) names.
func (u *unit) words(arg *grammar.Expr) *expr.Node {
	pos := u.at(arg.Token)
	if arg.Op != grammar.String {
		u.report(pos.Errorf(`words takes the name of a file, as in words("list.txt")`))
		return nil
	}
	name, ok := u.unquote(arg.Token)
	if !ok || u.stopped() {
		return nil
	}
	name = u.beside(name)
	key := listKey{identity(name), u.encoding}
	if n, done := u.lists[key]; done {
		return n
	}
	data, err := u.readFile(name)
	if err != nil {
		u.report(pos.Errorf("%v", err))
		return nil
	}
	u.inputs = append(u.inputs, name)
	list, diagnostics := words.Read(name, data)
	u.report(diagnostics...)
	if u.lists[key] = nil; diagnostics.Err() == nil {
		if a, err := dict.FromWords(u.job, u.encoding, list); u.check(err, pos, "this list") {
			u.lists[key] = expr.Automaton(a)
		}
	}
	return u.lists[key]
}

// exact reports a part of m that a lexer or a search would silently ignore.
func (u *unit) exact(m *meaning) bool {
	if m.loose.Text != "" {
		u.report(u.at(m.loose).Errorf("%s has anchors or lazy repetition, which hold only for a match of the whole input; here write it without them, with until(end) to stop at the first end", m.loose.Text))
	}
	return m.loose.Text == ""
}
