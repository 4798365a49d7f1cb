package compiler_test

import (
	"context"
	"fmt"
	"log"
	"reflect"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func ExampleDictionary() {
	ctx := context.Background()
	var d compiler.Dictionary
	if err := d.Add(ctx, "tops", "tap", "top"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Automaton().States(), "states")

	// One more word makes "ta" and "to" alike, and the automaton smaller.
	if err := d.Add(ctx, "taps"); err != nil {
		log.Fatal(err)
	}
	a := d.Automaton()
	fmt.Println(a.States(), "states")
	fmt.Println(a.Accepts("taps"), a.Accepts("tip"))
	// Output:
	// 6 states
	// 5 states
	// true false
}

func TestDictionaryGrowsFromAnAutomaton(t *testing.T) {
	d, err := compiler.NewDictionary(t.Context(), fatest.Parse(ir.Or, "start 0; final 1; 0 ab 1; 1 c 1"), compiler.Settings{MaxStates: 20})
	if err != nil {
		t.Fatal(err)
	}
	if err := d.Add(t.Context(), "ab", "ac"); err != nil {
		t.Fatal(err)
	}
	if err := d.Add(t.Context(), strings.Repeat("x", 30)); err == nil || !strings.Contains(err.Error(), "more than 20 states") {
		t.Errorf("past the limit: got %v", err)
	}
	both := fatest.Parse(ir.Or, "start 0; final 1 3; 0 ab 1; 1 c 1; 0 a 2; 2 b 3")
	want, err := compiler.Minimize(t.Context(), both, compiler.MinimizeOptions{To: ir.DFA})
	if err != nil || !reflect.DeepEqual(d.Automaton(), want.Automaton) {
		t.Errorf("got %s, %v", fatest.Dump(d.Automaton()), err)
	}
}

func TestDictionaryRefusesLabels(t *testing.T) {
	a := fatest.Parse(ir.DFA, "start 0; final 0")
	a.Labels = []string{"Empty"}
	if _, err := compiler.NewDictionary(t.Context(), a, compiler.Settings{}); err == nil {
		t.Error("the labels were dropped")
	}
}
