package engine

import (
	"fmt"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// shortInput is the length up to which a loop runs to the end even when it is
// dead, which costs less than leaving it unforeseen.
const shortInput = 24

// A Whole tests the whole of an input: first its length, then the bytes that
// stand at fixed places, and then the rest with an engine.
type Whole struct {
	least, most int // the lengths that can match
	head        *head
	rest        Engine // nil if the head is all
	class       int32  // and then its class
}

// NewWhole returns the fastest test of reasonable size for a machine.
func NewWhole(m ir.Machine) *Whole {
	t := &Whole{most: Unbounded, head: new(head)}
	if m.Bytes != nil {
		t.least, t.most = Lengths(m.Bytes)
	}
	a := level(m)
	if !a.Mode.Deterministic() {
		t.rest = StepperFor(m)
		return t
	}
	if a == m.Bytes && len(a.Start) == 1 {
		if t.head = newHead(a); t.head.length > 0 {
			a = startingAt(a, t.head.end)
		}
	}
	if t.head.length > 0 && t.head.length == t.most {
		t.class = a.Final[0]
	} else {
		t.rest = fastest(newDFA(a, finalsLast(a)))
	}
	return t
}

// String describes the test for fac stats.
func (t *Whole) String() string {
	head := "tests of " + count(t.head.length, "byte") + " in place"
	switch {
	case t.rest == nil:
		return head
	case t.head.length == 0:
		return t.rest.String()
	}
	return head + ", then " + t.rest.String()
}

// Match returns the body of a function that reports whether s is accepted.
func (t *Whole) Match(w *Writer) string {
	if t.rest == nil {
		return t.run(w, "return false") + "return true\n"
	}
	return t.run(w, "return false") + "return " + t.rest.Accepts(w) + "\n"
}

// Classify returns the body of a function that returns the class of s as the
// given type, whose zero has the name none.
func (t *Whole) Classify(w *Writer, typ, none string) string {
	body := t.run(w, "return "+none)
	if t.rest == nil {
		return body + fmt.Sprintf("return %s(%d)\n", typ, t.class)
	}
	return body + t.rest.Class(w, typ)
}

func (t *Whole) run(w *Writer, fail string) string {
	text := exit(strings.Join(t.badLengths(), " || "), fail) + exit(t.head.mismatch(w), fail)
	if t.rest == nil {
		return text
	}
	if t.head.length > 0 {
		text += fmt.Sprintf("s = s[%d:]\n", t.head.length)
	}
	if t.most != Unbounded && t.most-t.head.length <= shortInput {
		fail = ""
	}
	return text + t.rest.State().Begin() + t.rest.Loop(w, fail)
}

// badLengths returns the conditions under which s is too short or too long.
func (t *Whole) badLengths() (tests []string) {
	if t.least == t.most {
		return []string{fmt.Sprint("len(s) != ", t.least)}
	}
	if t.least > 1 {
		tests = append(tests, fmt.Sprint("len(s) < ", t.least))
	}
	if t.most != Unbounded {
		tests = append(tests, fmt.Sprint("len(s) > ", t.most))
	}
	return tests
}

// exit returns a statement that fails on a condition, or nothing if either is empty.
func exit(condition, fail string) string {
	if condition == "" || fail == "" {
		return ""
	}
	return "if " + condition + " {\n" + fail + "\n}\n"
}
