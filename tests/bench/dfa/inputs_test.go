//go:build unix

package dfa

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"
)

// A family writes an automaton of a size as AT&T text that all the tools read.
type family func(w io.Writer, n int)

func edge(w io.Writer, from, to int, label rune) {
	fmt.Fprintf(w, "%d\t%d\t%c\t%c\n", from, to, label, label)
}

// cycle returns the successors in a random cycle of n states, by Sattolo's shuffle.
func cycle(rng *rand.Rand, n int) []int32 {
	next := make([]int32, n)
	for s := 1; s < n; s++ {
		t := rng.IntN(s)
		next[s], next[t] = next[t], int32(s)
	}
	return next
}

// random is a complete DFA over two letters, with half its states final. One edge
// of each state follows a random cycle through all of them, because otherwise a
// fifth are unreachable, which fac would skip and foma would not.
func random(w io.Writer, n int) {
	rng := rand.New(rand.NewPCG(1, 2))
	next := cycle(rng, n)
	for s := range n {
		to, turn := [2]int{int(next[s]), rng.IntN(n)}, rng.IntN(2)
		edge(w, s, to[turn], 'a')
		edge(w, s, to[1-turn], 'b')
	}
	for s := range n {
		if rng.IntN(2) == 0 {
			fmt.Fprintln(w, s)
		}
	}
}

// doubled is a random DFA with two copies of each state, so that half merge.
func doubled(w io.Writer, n int) {
	rng, half := rand.New(rand.NewPCG(1, 2)), n/2
	next := cycle(rng, half)
	var to [2]int
	for s := range 2 * half {
		if s%2 == 0 {
			to = [2]int{2 * int(next[s/2]), 2*rng.IntN(half) + rng.IntN(2)}
			if s == 0 {
				to[0]++ // which joins the two cycles
			}
		}
		edge(w, s, to[0]^s%2, 'a')
		edge(w, s, to[1]^s%2, 'b')
	}
	for s := range half {
		if rng.IntN(2) == 0 {
			fmt.Fprintf(w, "%d\n%d\n", 2*s, 2*s+1)
		}
	}
}

// chain accepts one word, and takes Moore's algorithm a round for each state.
func chain(w io.Writer, n int) {
	for s := range n - 1 {
		edge(w, s, s+1, 'a')
	}
	fmt.Fprintln(w, n-1)
}

// fibonacci is a cycle of at least n states, whose final ones spell a Fibonacci
// word. It is the worst case of Hopcroft's algorithm.
func fibonacci(w io.Writer, n int) {
	word, last := "01", "0"
	for len(word) < n {
		word, last = word+last, word
	}
	for s := range len(word) {
		edge(w, s, (s+1)%len(word), 'a')
	}
	for s, c := range word {
		if c == '1' {
			fmt.Fprintln(w, s)
		}
	}
}

// lookBack is the NFA of (a|b)*a(a|b){n}, whose DFA has 2^(n+1) states.
func lookBack(w io.Writer, n int) {
	edge(w, 0, 0, 'a')
	edge(w, 0, 0, 'b')
	edge(w, 0, 1, 'a')
	for s := 1; s <= n; s++ {
		edge(w, s, s+1, 'a')
		edge(w, s, s+1, 'b')
	}
	fmt.Fprintln(w, n+1)
}

func (f family) save(b *testing.B, path string, n int) {
	file, err := os.Create(path)
	check(b, err)
	w := bufio.NewWriter(file)
	f(w, n)
	check(b, w.Flush())
	check(b, file.Close())
}

func save(b *testing.B, path, text string) { check(b, os.WriteFile(path, []byte(text), 0o644)) }

// A shape is what every minimal DFA of a language has alike.
type shape struct{ states, edges, finals int }

func shapeOf(b *testing.B, path string) (s shape) {
	file, err := os.Open(path)
	check(b, err)
	defer file.Close()
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		first, _, isEdge := strings.Cut(lines.Text(), "\t")
		state, err := strconv.Atoi(first)
		check(b, err)
		if s.states = max(s.states, state+1); isEdge {
			s.edges++
		} else {
			s.finals++
		}
	}
	check(b, lines.Err())
	return s
}

func check(b *testing.B, err error) {
	if err != nil {
		b.Helper()
		b.Fatal(err)
	}
}
