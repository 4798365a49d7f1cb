package grammar

import (
	"fmt"
	"strings"
	"testing"
)

var opNames = map[Op]string{Concat: "cat", And: "and", Xor: "xor", Or: "or", Not: "not"}

// dump writes an expression in prefix form.
func dump(e *Expr) string {
	if e.Args == nil {
		return e.Text
	}
	head := e.Text
	if e.Op == Repeat {
		head = fmt.Sprintf("%d..%d", e.Min, e.Max)
	} else if name, ok := opNames[e.Op]; ok {
		head = name
	}
	for _, arg := range e.Args {
		head += " " + dump(arg)
	}
	return "(" + head + ")"
}

func TestExpressions(t *testing.T) {
	for src, want := range map[string]string{
		`a b | c ^ d & e - f g`:         `(or (cat a b) (xor c (and d e (not (cat f g)))))`,
		`~a* b+ c? ~~d`:                 `(cat (not (0..-1 a)) (1..-1 b) (0..1 c) (not (not d)))`,
		`a{2} b{2,} c{2,3}*`:            `(cat (2..2 a) (2..-1 b) (0..-1 (2..3 c)))`,
		`"|" "(" ")" . any`:             `(cat "|" "(" ")" . any)`,
		`fold(a | b) x (y)`:             `(cat (fold (or a b)) x y)`,
		`n.Float a . b`:                 `(cat n.Float a . b)`,
		`[]a] [^]] [[:alpha:]/] [\]]`:   `(cat []a] [^]] [[:alpha:]/] [\]])`,
		`/a\/[/]/* /b/ // no`:           `(cat (0..-1 /a\/[/]/) /b/)`,
		"a |\n b &\n c\n // c\n\n | d":  `(or a (and b c) d)`,
		"(a\n b) /* c */ `x\ny`":        "(cat (cat a b) `x\ny`)",
		"\n  let regex skip mode start": `(cat let regex skip mode start)`,
	} {
		f, errs := Parse("x.fa", []byte("let x = "+src), 100)
		if errs != nil {
			t.Errorf("%s: %v", src, errs)
		} else if got := dump(f.Decls[0].Expr); got != want {
			t.Errorf("%s\n got %s\nwant %s", src, got, want)
		}
	}
}

func TestAnyNameForStatesAndRules(t *testing.T) {
	f, errs := Parse("x.fa", []byte(`
automaton A with find xor-any { start start, 1; final odd: final; start any -> before
	final "a" -> states, 2 }
automaton B dfa { 0 "a" -> 1 }
lexer L with stream, participle { skip = "a"; skip "b"{2}; mode = "c" before
		"d" -> push before
	mode before { odd = "e" -> pop } }
hasher H with asm = crc(width: 8, refin: true,)`), 100)
	if errs != nil {
		t.Fatal(errs)
	}
	a, l := f.Decls[0], f.Decls[2]
	got := fmt.Sprintln(a.Mode.Text, a.With[0].Text, a.Lists[1].Label.Text, len(a.Transitions), a.Transitions[0].To[0].Text, a.Transitions[1].From.Text)
	for _, m := range l.Modes {
		for _, r := range m.Rules {
			got += fmt.Sprintf("%s:%s,%v,%v,%s %s;", m.Name.Text, r.Name.Text, r.Skip, r.Tail != nil, r.Action.Text, r.Target.Text)
		}
	}
	got += dump(f.Decls[3].Expr)
	want := "xor-any find odd 2 before final\n" +
		":skip,false,false, ;:skip,true,false, ;:mode,false,true,push before;before:odd,false,false,pop ;(crc (width 8) (refin true))"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range [][]string{
		{"let a = b |\nlet c = (d\nlet e = f)\nlet g = 1", "1:12: unexpected end of the statement; an expression must follow |", "2:9: this ( is never closed", "3:10: this ) closes nothing", "4:9: unexpected 1"},
		{`let a = "b`, "1:9: this string is not closed"},
		{"let a = [b\nlet c = /d\n/* e", "1:9: this class", "2:9: this regular expression", "3:1: this comment"},
		{"let a = “b”\nlet\u00a0c = 'd'", "1:9: U+201C is a curly quote", "2:4: U+00A0 is a no-break space"},
		{"let a = b{,2}\nlet c = d{3,2}\nlet e = f{0x2}", "1:11: unexpected comma; a count is written", "2:10: the repetition's least", "3:11: a count must be"},
		{"let a = b*?", "1:11: a ? after a repetition looks lazy"},
		{"let a = fold b\nlet c = d before e", "1:14: unexpected b; fold is reserved", "2:11: unexpected before; before stands"},
		{"let a = b\n & c", "2:2: unexpected &; to go on from the line above"},
		{"lexer L {\n A \"a\"\n B = \"b\" -> jump\nregex R = \"r\"", "2:2: unexpected A; a rule is written", "3:13: unexpected jump", "1:9: this { is never closed"},
		{"lexer L { mode A { mode B { x } } }\n}", "1:20: a mode cannot stand inside another", "2:1: this } closes nothing"},
		{"automaton A {\n a \"x\" b\n start a b\n}", "1:13: unexpected {; an automaton is written", "2:8: unexpected b; a transition", "3:10: unexpected b; states, start"},
		{"regexp A = b\nregex B { c }", "1:1: unexpected regexp; a statement begins", "2:9: unexpected {"},
		{"let a = b\nencoding bytes", "2:1: encoding must stand once"},
		{"assert A = B", "1:10: unexpected =; an assert is written"},
		{"let größe = é é\xe9", "1:16: "},
		{"let a = " + strings.Repeat("(", 1e4), "1:109: the expression nests more than 100 deep; --max-nesting"},
		{"let a = " + strings.Repeat("~", 1e4) + "b", "1:109: the expression nests"},
		{"let a = " + strings.Repeat("~(", 1e4), "1:109: the expression nests"},
		{"let a = b" + strings.Repeat("{1,2}", 1e3), "1:510: the expression nests"},
	} {
		_, errs := Parse("x.fa", []byte(c[0]), 100)
		if len(errs) != len(c)-1 {
			t.Errorf("%.60q: want %d errors, got\n%v", c[0], len(c)-1, errs)
			continue
		}
		for i, want := range c[1:] {
			if got := errs[i].Error(); !strings.HasPrefix(got, "x.fa:"+want) {
				t.Errorf("%.60q:\n got %s\nwant %s", c[0], got, want)
			}
		}
	}
}

func TestLongFlatExpressionsDoNotNest(t *testing.T) {
	for _, part := range []string{"a* ", "~a ", "(a)+ ", "~(a){2} | ", "fold(a)* "} {
		if _, errs := Parse("x.fa", []byte("let x = "+strings.Repeat(part, 50)+"a"), 5); errs != nil {
			t.Errorf("%s: %v", part, errs)
		}
	}
}
