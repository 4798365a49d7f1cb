package compiler

import (
	"maps"
	"slices"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/expr"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// A lexerBuilder turns the rules of one lexer into its IR.
type lexerBuilder struct {
	*unit
	*ir.Lexer
	kinds, modes map[string]int
	failed       bool
}

var actions = map[string]ir.Action{"push": ir.Push, "pop": ir.Pop, "goto": ir.Goto}

func (u *unit) lexer(d *grammar.Decl) *ir.Lexer {
	pos := u.at(d.Name)
	b := lexerBuilder{unit: u, kinds: map[string]int{}, modes: map[string]int{}, failed: d.Broken}
	b.Lexer = &ir.Lexer{Kinds: []ir.Kind{{Name: "EOF", Pos: pos}, {Name: "Error", Pos: pos}}}
	for i, m := range d.Modes {
		mode := &ir.LexMode{Name: "main", Pos: pos}
		if i > 0 {
			mode.Name, mode.Pos = m.Name.Text, u.at(m.Name)
		}
		if first, again := b.modes[mode.Name]; again {
			b.fail(mode.Pos.Errorf("there is already a mode %s, from line %d", mode.Name, b.Modes[first].Pos.Line))
		} else {
			b.modes[mode.Name] = i
		}
		if i == ir.MaxModes {
			b.fail(mode.Pos.Errorf("a lexer has at most %d modes", ir.MaxModes))
		}
		b.Modes = append(b.Modes, mode)
	}
	for i, m := range d.Modes {
		if len(m.Rules) == 0 && !d.Broken {
			b.fail(b.Modes[i].Pos.Errorf("mode %s of %s has no rules", b.Modes[i].Name, d.Name.Text))
		}
		b.fill(b.Modes[i], m.Rules, d.Name.Text)
	}
	if b.failed {
		return nil
	}
	b.warnOfUnenteredModes()
	return b.Lexer
}

func (b *lexerBuilder) fail(d ir.Diagnostic) {
	b.report(d)
	b.failed = true
}

// fill gives a mode its rules, and a DFA that runs them all at once.
func (b *lexerBuilder) fill(mode *ir.LexMode, rules []grammar.Rule, lexer string) {
	var automata []*ir.Automaton
	for i, syntax := range rules {
		rule := b.rule(syntax)
		if a := b.language(&rule, syntax); a != nil {
			automata = append(automata, ops.Classed(a, func(class int32) int32 { return class * int32(i+1) }))
		}
		mode.Rules = append(mode.Rules, rule)
	}
	if len(automata) < len(rules) || len(rules) == 0 {
		b.failed = true
		return
	}
	a, err := dfa.Determinize(b.lexerJob, ops.Sum(ir.Or, automata...))
	if !b.check(err, mode.Pos, "mode "+mode.Name+" of "+lexer+", with its rules together,") {
		b.failed = true
		return
	}
	mode.Chars = a
	b.warnOfLosers(mode, rules, automata)
}

func (b *lexerBuilder) rule(syntax grammar.Rule) ir.Rule {
	r := ir.Rule{Pos: b.at(syntax.Name), Kind: ir.KindSkip, Action: actions[syntax.Action.Text]}
	if name := syntax.Name.Text; !syntax.Skip {
		if b.kinds[name] == 0 {
			b.kinds[name], b.Kinds = len(b.Kinds), append(b.Kinds, ir.Kind{Name: name, Pos: r.Pos})
		}
		if r.Kind = b.kinds[name]; name == b.Kinds[ir.KindEOF].Name || name == b.Kinds[ir.KindError].Name {
			b.fail(r.Pos.Errorf("a rule named %s would clash with the %[1]s token that every lexer has; rename it", name))
		}
	}
	if name := syntax.Target.Text; name != "" {
		var known bool
		if r.Target, known = b.modes[name]; !known {
			b.fail(b.at(syntax.Target).Errorf("unknown mode %s%s", name, suggest(name, slices.Collect(maps.Keys(b.modes)), "")))
		}
	}
	return r
}

func describe(r grammar.Rule) string {
	if r.Skip {
		return "the skip rule"
	}
	return "rule " + r.Name.Text
}

// language returns the minimal DFA of all that a rule reads, or nil, and sets
// the rule's head and tail.
func (b *lexerBuilder) language(r *ir.Rule, syntax grammar.Rule) *ir.Automaton {
	subject := describe(syntax)
	side := func(e *grammar.Expr) *expr.Node {
		if m := b.resolve(e, false, false); b.exact(m) {
			return m.node
		}
		return nil
	}
	minimal := func(n *expr.Node) *ir.Automaton { return b.minimalDFA(b.lexerJob, n, r.Pos, subject) }

	head := side(syntax.Expr)
	if head != nil && head.Nullable() {
		b.report(r.Pos.Errorf("%s matches the empty word, so the lexer would never move on; write + for *, or subtract \"\"", subject))
		head = nil
	}
	if syntax.Tail == nil {
		return minimal(head)
	}
	tail := side(syntax.Tail)
	r.Head, r.Tail = &ir.Machine{Chars: minimal(head)}, &ir.Machine{Chars: minimal(tail)}
	if r.Head.Chars == nil || r.Tail.Chars == nil {
		return nil
	}
	word, ambiguous, err := expr.SplitsTwice(b.lexerJob, r.Head.Chars, r.Tail.Chars)
	if ambiguous {
		b.report(r.Pos.Errorf("in %s it is ambiguous where the token ends: %s can be split in two ways; make one side of before a fixed length, or keep them from overlapping", subject, quote(word)))
	}
	if !b.check(err, r.Pos, subject) || ambiguous {
		return nil
	}
	return minimal(expr.Concat(expr.Automaton(r.Head.Chars), expr.Automaton(r.Tail.Chars)))
}

// warnOfLosers reports each rule that wins in no state of its mode.
func (b *lexerBuilder) warnOfLosers(mode *ir.LexMode, rules []grammar.Rule, automata []*ir.Automaton) {
	wins := make([]bool, len(rules)+1)
	for _, class := range mode.Chars.Final {
		wins[class] = true
	}
	for i, r := range mode.Rules {
		if wins[i+1] {
			continue
		}
		d := r.Pos.Errorf("%s can never win: it matches nothing", describe(rules[i]))
		if word, ok := ops.ShortestWord(automata[i]); ok {
			winner := mode.Chars.Begin().Read(word).Class() - 1
			d = r.Pos.Errorf("%s can never win: earlier rules match all that it does, as %s on line %d matches %s",
				describe(rules[i]), describe(rules[winner]), mode.Rules[winner].Pos.Line, quote(word))
		}
		b.report(d.WithSeverity(ir.Warning))
	}
}

func (b *lexerBuilder) warnOfUnenteredModes() {
	entered := []int{0}
	for i := 0; i < len(entered); i++ {
		for _, r := range b.Modes[entered[i]].Rules {
			if !slices.Contains(entered, r.Target) {
				entered = append(entered, r.Target)
			}
		}
	}
	for i, m := range b.Modes {
		if !slices.Contains(entered, i) {
			b.report(m.Pos.Errorf("nothing enters mode %s: no push or goto leads to it from main", m.Name).WithSeverity(ir.Warning))
		}
	}
}
