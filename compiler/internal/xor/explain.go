package xor

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/gf2"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// maxExplained is the most states, and the most symbols, that are explained. The
// text grows with the square of the one times the other.
const maxExplained = 200

// ExplainMirrors prints the two passes of Vuillemin and Gama's minimization, as
// they state it: each finds a basis for the mirror of what came before.
func ExplainMirrors(j *work.Job, w io.Writer, a *ir.Automaton) error {
	p, a, err := newPage(j, a, ir.Xor)
	if err != nil {
		return err
	}
	for _, pass := range []struct{ letter, title string }{
		{"B", "Pass 1 runs the mirror automaton, which starts in the final states"},
		{"C", "Pass 2 runs the mirror of that, which reads forwards again"},
	} {
		mirror := ops.Reverse(a)
		mirror.Names = a.Names
		p.printf("%s:\n\n", pass.title)
		if err := p.basis(j, mirror, pass.letter); err != nil {
			return err
		}
		if a, err = diagonal(j, mirror, matricesOf(mirror), startVector(mirror), finalVector(mirror)); err != nil {
			return err
		}
		for s := range a.States() {
			a.Names = append(a.Names, pass.letter+strconv.Itoa(s))
		}
		p.automaton("With those sets as its states, it is", a)
	}
	p.printf("That is the minimal xor automaton. Its size, the dimension of the language, is %d.\n", a.States())
	return p.flush(w)
}

// ExplainUnary prints each term that the Berlekamp-Massey algorithm reads.
func ExplainUnary(j *work.Job, w io.Writer, a *ir.Automaton) error {
	p, a, err := newPage(j, a, ir.Xor)
	if err != nil {
		return err
	}
	if a, err = prepareUnary(j, a); err != nil {
		return err
	}
	p.printf("The shortest recurrence for the answers to ever longer words:\n\n")
	p.row("length", "accepts", "predicted", "degree", "polynomial")
	digit := map[bool]string{false: "0", true: "1"}
	r, err := recurrence(j, a, func(r *gf2.Recurrence, changed bool) {
		term, polynomial := r.Term(r.Terms()-1), ""
		if changed {
			polynomial = r.Polynomial().String()
		}
		p.row(strconv.Itoa(r.Terms()-1), digit[term], digit[term != changed], strconv.Itoa(r.Degree()), polynomial)
	})
	if err != nil {
		return err
	}
	p.printf("\nNo later term can change it, so the polynomial is %v.\n\n", r.Polynomial())
	p.automaton("Its shift register is the minimal xor automaton", register(a, r, ir.Xor))
	return p.flush(w)
}

// ExplainReduce prints why [Reduce] removes each state that it does.
func ExplainReduce(j *work.Job, w io.Writer, a *ir.Automaton) error {
	mode := ir.Xor
	if a.Mode == ir.XorAny {
		mode = ir.XorAny
	}
	p, a, err := newPage(j, a, mode)
	if err != nil {
		return err
	}
	for _, step := range []struct {
		drop               func(*work.Job, *ir.Automaton, dropWatcher) (*ir.Automaton, error)
		title, none, empty string
	}{
		{dropRedundant, "A redundant state is active just when an odd number of some others are", "No state is redundant", "never active"},
		{dropUseless, "A useless state has the same effect as some others together", "No state is useless", "no effect"},
	} {
		before, dropped := a, 0
		a, err = step.drop(j, before, func(state int32, sum []int32) {
			if dropped++; dropped == 1 {
				p.printf("%s:\n\n", step.title)
				p.row("state", "others")
			}
			others := step.empty
			if len(sum) > 0 {
				others = braces(before, slices.Sorted(slices.Values(sum)))
			}
			p.row(before.Name(state), others)
		})
		if err != nil {
			return err
		}
		if dropped == 0 {
			p.printf("%s.\n\n", step.none)
			continue
		}
		p.printf("\n")
		p.automaton("That leaves", a)
	}
	if len(a.Start) > 1 {
		single, err := SingleStart(j, a)
		if err != nil {
			return err
		}
		single.Names = slices.Clone(a.Names)
		single.Names[single.Start[0]] += "'"
		p.automaton(fmt.Sprintf("One start state, %s, can stand for %s", single.Name(single.Start[0]), braces(a, a.Start)), single)
	}
	return p.flush(w)
}

// A page collects tables, so that nothing is printed if an algorithm fails.
type page struct {
	text bytes.Buffer
	out  *tabwriter.Writer
}

// newPage begins with a table of a in a mode, and returns that automaton with a
// printable name for each state.
func newPage(j *work.Job, a *ir.Automaton, mode ir.Mode) (*page, *ir.Automaton, error) {
	title := "The automaton"
	if a.Mode != mode {
		title = fmt.Sprintf("An %v automaton for the language", mode)
	}
	a, err := ConvertTo(j, a, mode)
	if err != nil {
		return nil, nil, err
	}
	named := *ops.MergeSymbols(a)
	if max(named.States(), len(named.Symbols)) > maxExplained {
		return nil, nil, fmt.Errorf("the tables would be too long to read; an explanation has at most %d states and symbols", maxExplained)
	}
	named.Names = make([]string, a.States())
	for s := range named.Names {
		name := a.Name(int32(s))
		if quoted := strconv.Quote(name); name == "" || quoted[1:len(quoted)-1] != name || strings.Contains(name, " ") {
			name = quoted
		}
		named.Names[s] = name
	}
	p := new(page)
	p.out = tabwriter.NewWriter(&p.text, 0, 0, 2, ' ', 0)
	p.automaton(title, &named)
	return p, &named, nil
}

func (p *page) printf(format string, args ...any) { fmt.Fprintf(p.out, format, args...) }

func (p *page) row(cells ...string) { p.printf("  %s\n", strings.Join(cells, "\t")) }

func (p *page) flush(w io.Writer) error {
	p.out.Flush()
	var text []byte
	for line := range bytes.Lines(bytes.TrimSpace(p.text.Bytes())) {
		text = append(append(text, bytes.TrimRight(line, " \n")...), '\n')
	}
	_, err := w.Write(text)
	return err
}

// automaton prints a table of transitions.
func (p *page) automaton(title string, a *ir.Automaton) {
	if a.States() == 0 {
		p.printf("%s: no states.\n\n", title)
		return
	}
	p.printf("%s:\n\n", title)
	head := []string{"state"}
	for _, symbol := range a.Symbols {
		if symbol.Len() == 1 {
			head = append(head, strconv.Quote(string(a.Encoding.Append(nil, symbol[0].Lo))))
		} else {
			head = append(head, a.Encoding.Class(symbol))
		}
	}
	p.row(append(head, "")...)
	for s := range int32(a.States()) {
		cells, roles := []string{a.Name(s)}, []string{}
		for symbol := range int32(len(a.Symbols)) {
			var targets []int32
			for _, e := range a.On(s, symbol) {
				targets = append(targets, e.To)
			}
			cells = append(cells, braces(a, targets))
		}
		if slices.Contains(a.Start, s) {
			roles = append(roles, "start")
		}
		if a.Final[s] != 0 {
			roles = append(roles, "final")
		}
		p.row(append(cells, strings.Join(roles, ", "))...)
	}
	p.printf("\n")
}

// basis prints the search for a basis of the active sets of a.
func (p *page) basis(j *work.Job, a *ir.Automaton, letter string) error {
	members := func(v bitset.Set) (states []int32) {
		for s := range v.All() {
			states = append(states, int32(s))
		}
		return states
	}
	p.row("word", "active set", "is")
	var words []string // of the basis
	x := newExplorer(j, matricesOf(a))
	x.visit = func(found image) bool {
		word := ""
		if found.from >= 0 {
			word = string(a.Encoding.Append([]byte(words[found.from]), ops.Example(a.Symbols[found.symbol])))
		}
		verdict := "new: " + letter + strconv.Itoa(len(words))
		if found.sum == nil {
			words = append(words, word)
		} else {
			var terms []string
			for i, pivot := range x.basis.Pivots() {
				if found.sum.Has(int(pivot)) {
					terms = append(terms, letter+strconv.Itoa(i))
				}
			}
			verdict = strings.Join(terms, " + ")
		}
		p.row(strconv.Quote(word), braces(a, members(found.vector)), verdict)
		return true
	}
	err := x.explore(startVector(a))
	p.printf("\n")
	return err
}

func braces(a *ir.Automaton, states []int32) string {
	names := make([]string, len(states))
	for i, s := range states {
		names[i] = a.Name(s)
	}
	return "{" + strings.Join(names, " ") + "}"
}
