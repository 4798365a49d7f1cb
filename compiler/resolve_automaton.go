package compiler

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// An automatonBuilder turns a list of states and transitions into its IR.
type automatonBuilder struct {
	*unit
	b      *ir.Builder
	mode   ir.Mode
	failed bool

	numbers  map[string]int32
	names    []string
	alphabet ir.Set
	labels   map[string]transitionLabel // by their text
	arcs     []writtenArc
}

type transitionLabel struct {
	number int32
	chars  ir.Set
}

// A writtenArc is one range of one transition's label, kept to find overlaps.
type writtenArc struct {
	from, to int32
	ir.Range
	offset int
}

// written returns the automaton of a block, exactly as it stands, or nil.
func (u *unit) written(d *grammar.Decl) *ir.Automaton {
	mode, ok := u.mode(d)
	if !ok {
		return nil
	}
	b := automatonBuilder{
		unit: u, b: ir.NewBuilder(mode, u.encoding), mode: mode, failed: d.Broken,
		numbers: map[string]int32{}, alphabet: u.encoding.All(), labels: map[string]transitionLabel{},
	}
	b.numberStates(d)
	b.setAlphabet(d.Lists)
	b.setStart(d)
	labels := b.setFinal(d.Lists)
	for _, t := range d.Transitions {
		b.addTransition(t)
	}
	b.checkOverlaps()
	if b.failed || !u.check(u.job.Fits(b.b.States(), 2*b.b.Size()), u.at(d.Name), "automaton "+d.Name.Text) {
		return nil
	}
	a := b.b.Build()
	a.Names, a.Labels = b.names, labels
	return a
}

func (b *automatonBuilder) fail(d ir.Diagnostic) {
	b.report(d)
	b.failed = true
}

// state returns the number of a state, and gives it the next if it is new.
func (b *automatonBuilder) state(t grammar.Token) int32 {
	name := t.Text
	if name[0] == '0' && strings.Trim(name, "0123456789") == "" { // 007 is 7
		name = cmp.Or(strings.TrimLeft(name, "0"), "0")
	}
	s, ok := b.numbers[name]
	if !ok {
		s = b.b.Add(1)
		b.numbers[name], b.names = s, append(b.names, name)
	}
	return s
}

// numberStates takes the listed states first, and the rest as they are mentioned.
func (b *automatonBuilder) numberStates(d *grammar.Decl) {
	for _, l := range d.Lists {
		for _, t := range l.States {
			if known := len(b.names); l.Keyword.Text == "states" && int(b.state(t)) < known {
				b.fail(b.at(t).Errorf("state %s is listed twice", t.Text))
			}
		}
	}
	listed := len(b.names)
	mention := func(tokens ...grammar.Token) {
		for _, t := range tokens {
			if known := len(b.names); int(b.state(t)) == known && listed > 0 && known == listed {
				b.report(b.at(t).Errorf("state %s is not among the listed states%s", t.Text, suggest(t.Text, b.names, "")).WithSeverity(ir.Warning))
			}
		}
	}
	lists := d.Lists
	for _, t := range d.Transitions {
		for ; len(lists) > 0 && lists[0].Keyword.Offset < t.From.Offset; lists = lists[1:] {
			mention(lists[0].States...)
		}
		mention(t.From)
		mention(t.To...)
	}
	for _, l := range lists {
		mention(l.States...)
	}
}

func (b *automatonBuilder) setAlphabet(lists []grammar.List) {
	given := false
	for _, l := range lists {
		if l.Alphabet == nil {
			continue
		}
		if given {
			b.fail(b.at(l.Keyword).Errorf("the alphabet is given twice"))
		}
		if chars, ok := b.chars(l.Alphabet); ok {
			b.alphabet, given = chars, true
			b.b.Label(chars)
		}
	}
}

// chars returns the characters of a label.
func (b *automatonBuilder) chars(e *grammar.Expr) (ir.Set, bool) {
	n := b.resolve(e, false, false).node
	if n == nil {
		b.failed = true
		return nil, false
	}
	if chars, ok := n.Chars(); ok {
		return chars, true
	}
	// A name may stand for a choice or a difference of characters.
	switch a := b.minimalDFA(b.job, n, b.at(e.Token), "this label"); {
	case a == nil:
		b.failed = true
	case a.States() == 2 && a.Final[0] == 0 && len(a.Edges) == 1:
		return a.Alphabet(), true
	default:
		b.fail(b.at(e.Token).Errorf("this must be one character, a class, . or any; a longer word needs a state after each character, and a choice is written [01]"))
	}
	return nil, false
}

func (b *automatonBuilder) setStart(d *grammar.Decl) {
	starts := map[int32]bool{}
	for _, l := range d.Lists {
		if l.Keyword.Text != "start" {
			continue
		}
		for _, t := range l.States {
			s := b.state(t)
			if starts[s] && b.mode.Linear() {
				b.fail(b.at(t).Errorf("%s is a start state twice, which in the %v mode would cancel", t.Text, b.mode))
			} else if !starts[s] && len(starts) == 1 && b.mode == ir.DFA {
				b.fail(b.at(t).Errorf("a dfa has one start state; the mdfa mode allows several"))
			}
			starts[s] = true
			b.b.Start(s)
		}
	}
	if len(starts) == 0 && len(b.names) > 0 && !d.Broken {
		b.fail(b.at(d.Name).Errorf("automaton %s has no start state; add a line such as start %s", d.Name.Text, b.names[0]))
	}
}

// setFinal marks the final states, and returns the labels of their classes.
func (b *automatonBuilder) setFinal(lists []grammar.List) (labels []string) {
	classes, final := map[string]int32{}, make([]int32, len(b.names))
	for _, l := range lists {
		if l.Keyword.Text != "final" {
			continue
		}
		label := l.Label.Text
		if classes[label] == 0 {
			labels = append(labels, label)
			classes[label] = int32(len(labels))
			if label != "" && b.mode != ir.DFA {
				b.fail(b.at(l.Label).Errorf("only a dfa can label its final states"))
			} else if classes[""] != 0 && len(labels) > 1 && (label == "" || labels[0] == "" && len(labels) == 2) {
				b.fail(b.at(l.Keyword).Errorf("either every final line has a label, or none has"))
			}
		}
		for _, t := range l.States {
			s := b.state(t)
			if final[s] != 0 && final[s] != classes[label] && classes[""] == 0 {
				b.fail(b.at(t).Errorf("state %s is already final as %s", t.Text, labels[final[s]-1]))
			}
			final[s] = classes[label]
			b.b.Final(s, final[s])
		}
	}
	if classes[""] != 0 {
		return nil
	}
	return labels
}

func (b *automatonBuilder) label(e *grammar.Expr) transitionLabel {
	if e.Text == `""` || e.Text == "``" {
		if b.mode != ir.Or {
			b.fail(b.at(e.Token).Errorf("only the or mode has empty moves"))
		}
		return transitionLabel{number: ir.Epsilon}
	}
	l, ok := b.labels[e.Text]
	if !ok {
		chars, _ := b.chars(e)
		if l.chars = chars.Intersect(b.alphabet); l.chars == nil && chars != nil {
			b.fail(b.at(e.Token).Errorf("this label is outside the alphabet"))
		}
		l.number = b.b.Label(l.chars)
		b.labels[e.Text] = l
	}
	return l
}

func (b *automatonBuilder) addTransition(t grammar.Transition) {
	from, label := b.state(t.From), b.label(t.Label)
	for _, target := range t.To {
		to := b.state(target)
		b.b.Edge(from, label.number, to)
		if b.mode.Linear() || b.mode.Deterministic() {
			for _, r := range label.chars {
				b.arcs = append(b.arcs, writtenArc{from, to, r, target.Offset})
			}
		}
	}
}

// checkOverlaps finds a character on which a deterministic state has two
// targets, or on which an xor state has one target twice.
func (b *automatonBuilder) checkOverlaps() {
	group := func(x, y writtenArc) int {
		if b.mode.Linear() {
			return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(x.to, y.to))
		}
		return cmp.Compare(x.from, y.from)
	}
	slices.SortFunc(b.arcs, func(x, y writtenArc) int {
		return cmp.Or(group(x, y), cmp.Compare(x.Lo, y.Lo), cmp.Compare(x.offset, y.offset))
	})
	reported := map[int]bool{}
	var widest writtenArc // reaches furthest in its group so far
	for i, arc := range b.arcs {
		if i == 0 || group(widest, arc) != 0 || arc.Lo > widest.Hi {
			widest = arc
			continue
		}
		first, second := widest, arc
		if first.offset > second.offset {
			first, second = second, first
		}
		if arc.Hi > widest.Hi {
			widest = arc
		}
		if reported[second.offset] || b.mode.Deterministic() && first.to == second.to {
			continue
		}
		reported[second.offset] = true
		shared := ops.Example(ir.Set{{Lo: arc.Lo, Hi: min(first.Hi, second.Hi)}})
		why := "so it is not deterministic; the or mode allows a choice"
		if b.mode.Linear() {
			why = "and in the " + b.mode.String() + " mode the two would cancel"
		}
		line := b.file.Pos(first.offset).Line
		b.fail(b.file.Pos(second.offset).Errorf("%s already goes to %s on %s (line %d), %s",
			b.names[arc.from], b.names[first.to], quote(string(b.encoding.Append(nil, shared))), line, why))
	}
}
