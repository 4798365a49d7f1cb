package compiler_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// automata returns the automata of a source, in order, as they were written.
func automata(src string) []*ir.Automaton {
	p, err := compiler.Load(context.Background(), "example.fa", []byte(src), compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var all []*ir.Automaton
	for _, d := range p.Decls {
		all = append(all, d.Matcher.Chars)
	}
	return all
}

// The smallest DFA of this language has over two million million states.
func ExampleMinimize_xor() {
	a := automata(`regex R = [ab]* "a" [ab]{40}`)[0]
	r, err := compiler.Minimize(context.Background(), a, compiler.MinimizeOptions{To: ir.Xor})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Automaton.States(), r.Minimal())
	// Output: 42 true
}

func ExampleMinimize_shiftRegister() {
	a := automata(`regex R = ("a"{7})* ("" | "a" | "aa" | "aaaa")`)[0]
	r, err := compiler.Minimize(context.Background(), a, compiler.MinimizeOptions{Algorithm: "berlekamp-massey"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Automaton.States(), r.Notes)
	// Output: 3 [polynomial: 1 + X^2 + X^3]
}

func ExampleEquivalent() {
	a := automata(`
		regex Some = [01]* "11" [01]*
		automaton Odd xor = odd([01]* "11" [01]*)`)
	w, err := compiler.Equivalent(context.Background(), a[0], a[1], compiler.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", *w)
	// Output: {Word:111 InFirst:true}
}

func ExampleIncluded() {
	a := automata(`
		regex Some = [01]* "11" [01]*
		automaton Odd xor = odd([01]* "11" [01]*)`)
	w, err := compiler.Included(context.Background(), a[1], a[0], compiler.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(w == nil)
	// Output: true
}

func ExampleSizes() {
	a := automata(`automaton Odd xor = odd([01]* "1" [01]{60} "1" [01]*)`)[0]
	sizes, err := compiler.Sizes(context.Background(), a, compiler.Settings{MaxStates: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range sizes {
		if s.TooLarge {
			fmt.Println(s.Mode, "more than", s.States)
		} else {
			fmt.Println(s.Mode, s.States)
		}
	}
	// Output:
	// dfa more than 1000
	// mdfa more than 1000
	// or more than 1000
	// or-all more than 1000
	// xor 63
	// xor-any 63
	// and more than 1000
}
