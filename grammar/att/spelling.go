package att

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/fac-lang/fac/ir"
)

// A spelling has the ends of the lines that [Write] writes.
type spelling struct {
	// tails has, at symbol+1, one for each character of a symbol.
	tails [][]string

	// excluded names the characters outside the alphabet, on edges to a dead
	// state, where foma's label for all other characters would take them in.
	excluded []string
}

func newSpelling(a *ir.Automaton, labels Labels) (sp spelling, err error) {
	if labels != Auto && labels != Numeric && labels != Text {
		return sp, fmt.Errorf("--labels is numeric or text, not %q", labels)
	}
	uses := make([]int64, len(a.Symbols)+1)
	for _, e := range a.Edges {
		uses[e.Symbol+1]++
	}
	sp.tails = make([][]string, len(a.Symbols)+1)
	spell := numbers
	if sp.tails[0] = []string{"\t0\n"}; labels == Text {
		spell, sp.tails[0] = characters, []string{twice("@0@")}
	}
	var used []ir.Set
	wild, lines := false, int64(0)
	for i, s := range a.Symbols {
		switch {
		case uses[i+1] == 0:
			continue
		case labels == Text && s.Len() > ir.UTF8.All().Len()/2:
			wild, sp.tails[i+1] = true, []string{twice(identity)}
		default:
			if sp.tails[i+1], err = spell(s); err != nil {
				return sp, err
			}
		}
		used, lines = append(used, s), lines+uses[i+1]*int64(len(sp.tails[i+1]))
	}
	if lines > maxLines {
		return sp, fmt.Errorf("AT&T text has a line for each character of an edge, and this would be %d lines; the most is %d", lines, maxLines)
	}
	if wild {
		sp.excluded, err = characters(ir.UTF8.All().Minus(ir.Union(used...)))
	}
	return sp, err
}

func numbers(s ir.Set) ([]string, error) {
	if s.Contains(0) {
		return nil, errors.New(`AT&T text has no number for the character \x00, since 0 is an empty move; leave it out of each class, as [^\x00\n] does for the dot`)
	}
	return each(s, func(c rune) string { return "\t" + strconv.Itoa(int(c)) + "\n" }), nil
}

func characters(s ir.Set) ([]string, error) {
	for _, c := range "\x00\t\n\r" {
		if s.Contains(c) {
			return nil, fmt.Errorf(`text labels cannot name the character %q; --labels numeric can name any but \x00`, c)
		}
	}
	return each(s, func(c rune) string { return twice(string(c)) }), nil
}

func twice(label string) string { return "\t" + label + "\t" + label + "\n" }

func each(s ir.Set, spell func(c rune) string) []string {
	tails := make([]string, 0, s.Len())
	for _, r := range s {
		for c := r.Lo; c <= r.Hi; c++ {
			tails = append(tails, spell(c))
		}
	}
	return tails
}
