package jflap_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fac-lang/fac/grammar/internal/readtest"
	"github.com/fac-lang/fac/grammar/jflap"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

const states = `<state id="4" name="begin"><x>1.0</x><y>2.0</y><initial/></state><state id="9" name="end"><final/></state>`

// file lays out an automaton as JFLAP 7 does. Its parts begin on line 3.
func file(parts ...string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--A comment.--><structure>&#13;` +
		"\n<type>fa</type><automaton>\n" + strings.Join(parts, "\n") + "\n</automaton></structure>\n"
}

func transition(label string) string {
	return "<transition><from>4</from><to>9</to><read>" + label + "</read></transition>"
}

func read(t *testing.T, file string, reports ...string) *ir.Automaton {
	t.Helper()
	a, ds := jflap.Read("f", []byte(file))
	if readtest.Reports(t, ds, reports...); (a == nil) != (ds.Err() != nil) {
		t.Fatalf("got %v and %v", a, ds)
	}
	return a
}

func TestALabelMeansWhatItDoesInJFLAP(t *testing.T) {
	for _, c := range []struct {
		label    string
		language []string
		warnings []string
	}{
		{"a", []string{"a"}, nil},
		{"", []string{""}, nil},
		{"abc", []string{"abc"}, nil},
		{",", []string{","}, nil},
		{"[", []string{"["}, nil},
		{"&lt;&#233;", []string{"<é"}, nil},
		{"<![CDATA[&]]>", []string{"&"}, nil},
		{"[a-c]", []string{"a", "b", "c"}, nil},
		{"0,1", []string{"0,1"}, []string{`f:4:37: warning: the label "0,1"…for alternatives`}},
		{"a, b", []string{"a, b"}, []string{"for alternatives"}},
		{"a+b", []string{"a+b"}, []string{"for alternatives"}},
		{"a-c", []string{"a-c"}, []string{"a range is written [a-c]"}},
		{"[a-b0-9]", []string{"a", "b"}, []string{"just the range from 'a' to 'b'"}},
		{"[c-a]", nil, []string{"which is empty"}},
		{"λ", []string{"λ"}, []string{"leave the label empty"}},
		{"a ", []string{"a "}, []string{"white space"}},
		{"a\u00a0", []string{"a\u00a0"}, []string{"no-break space"}},
	} {
		b := ir.NewBuilder(ir.Or, ir.UTF8)
		for _, word := range c.language {
			b.Start(b.Add(1))
			for _, c := range word {
				next := b.Add(1)
				b.Edge(next-1, b.Label(ir.Char(c)), next)
			}
			b.Final(int32(b.States())-1, 1)
		}
		fatest.Same(t, b.Build(), read(t, file(states, transition(c.label), transition(c.label)), c.warnings...))
	}
}

func TestModeAndNames(t *testing.T) {
	a := read(t, file(transition("ab"), states, `<state id="1" name="end"/><state id="2"/><note><text>hi</text></note>`))
	if want := []string{"begin", "end", "end_2", "q2", "in"}; a.Mode != ir.DFA || !slices.Equal(a.Names, want) {
		t.Errorf("got the %v mode and the names %q", a.Mode, a.Names)
	}
	if a := read(t, file(states, transition("ab"), transition("ac"))); a.Mode != ir.Or {
		t.Errorf("got the %v mode", a.Mode)
	}
	if a := read(t, file(states, `<state id="1"><initial/></state>`), "f:4:1: warning: JFLAP has one initial state"); a.Start[0] != 2 {
		t.Errorf("got the start %v", a.Start)
	}
}

func TestEveryWayOfSavingGivesTheSameAutomaton(t *testing.T) {
	clean := file(states, transition("é"))
	files := readtest.Saved(clean)
	files["JFLAP 4"] = []byte(strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(clean))
	files["Latin-1"] = []byte(strings.NewReplacer("UTF-8", "ISO-8859-1", "é", "\xe9").Replace(clean))
	for name, data := range files {
		if got := read(t, string(data)); !reflect.DeepEqual(got, read(t, clean)) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

var refusals = map[string]string{
	"<?x\u0084ml ": "invalid XML name: x\ufffdml",
	"":             "not a JFLAP file",
	"0 1 97\n":     "not a JFLAP file",
	"<html/>":      "f:1:1: …<html>",
	file():         "no state is initial",
	file()[:110]:   "ends too soon",
	"<structure><type>pda</type></structure>":                         "f:1:12: this is a pushdown automaton",
	"<structure><type>turing</type></structure>":                      "this is a Turing machine",
	"<structure><type>mealy</type></structure>":                       "this is a Mealy machine",
	"<structure><type>grammar</type></structure>":                     "this is a grammar",
	"<structure><type>new</type></structure>":                         `this is of type "new"`,
	`<structure type="editor_panel"/>`:                                "JFLAP 8",
	file(states) + file(states):                                       "f:5:72: a JFLAP file is one <structure>",
	file(states, `<state id="4"/>`):                                   "f:4:1: a state needs an id",
	file(states, "<transition><from>4</from></transition>"):           "f:4:1: the transition has no <to>",
	file(`<state id="4"><initial/><final/></state>`, transition("a")): `f:4:27: no state has the id "9"`,
	file(`<state id=“4”/>`):                                           "f:3:11: …curly quote",
	file("<state\u00a0id='4'/>"):                                      "f:3:7: …no-break space",
	file(states, transition("<")):                                     "f:4:…malformed",
	file(states, transition("caf\xe9")):                               "f:4:46: …legacy code page",
	file(strings.Repeat("<a>", 1000)):                                 "nested more than 100 deep",
	`<!DOCTYPE s [<!ENTITY e "e">]><structure>&e;</structure>`:        "malformed: invalid character entity",
}

func TestNoFinalState(t *testing.T) {
	read(t, file(`<state id="0"><initial/></state>`), "warning: no state is final")
}

func TestRefusals(t *testing.T) {
	for file, want := range refusals {
		read(t, file, want)
	}
}

func TestLabelsCannotAskForUnboundedMemory(t *testing.T) {
	read(t, file(states, transition(strings.Repeat("a", 3<<20))), "f:4:1: the labels need more than 2097152 edges")
	read(t, strings.Repeat(" ", 17<<20), "at most 16 MiB")
	parts := []string{states}
	for i := range 600 {
		parts = append(parts, transition(fmt.Sprintf("[a-%c]", 0x4e00+i)))
	}
	read(t, file(parts...), "more than 500 different ranges")
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(file(states, transition("[a-z]"), transition("0,1"), transition(""))))
	for file := range refusals {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		a, ds := jflap.Read("f", data)
		if readtest.Tidy(t, ds); (a == nil) != (ds.Err() != nil) {
			t.Fatalf("got %v and %v", a, ds)
		} else if a == nil {
			return
		}
		if err := a.Validate(); err != nil {
			t.Fatal(err)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(a.Names)))) != a.States() {
			t.Fatalf("the names %q repeat", a.Names)
		}
	})
}
