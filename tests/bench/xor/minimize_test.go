package xor

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/bench/internal/race"
)

const states = 4096

func name(degree int) string {
	if degree == dense {
		return "dense"
	}
	return fmt.Sprint("degree-", degree)
}

func minimize(b *testing.B, a *ir.Automaton, algorithm string) *ir.Automaton {
	r, err := compiler.Minimize(context.Background(), a, compiler.MinimizeOptions{Algorithm: algorithm})
	check(b, err)
	return r.Automaton
}

// BenchmarkMXA minimizes random automata over two symbols. Its x-fac is the time
// that takes in products of M4RI.
func BenchmarkMXA(b *testing.B) {
	for _, degree := range []int{3, 16, dense} {
		b.Run(name(degree), func(b *testing.B) {
			a, result := random(states, 2, degree), 0
			race.Run(b, 1, "call",
				race.Entry{Name: "m4ri", Run: m4ri(b, states)},
				race.Entry{Name: "fac", Run: func() { result = minimize(b, a, "").States() }})
			b.ReportMetric(float64(result), "states")
		})
	}
}

// BenchmarkMXAMemory reports the peak resident memory of a process that makes an
// automaton of BenchmarkMXA and minimizes it, and how much of that is the edges
// of the two automata.
func BenchmarkMXAMemory(b *testing.B) {
	for _, degree := range []int{3, 16, dense} {
		b.Run(name(degree), func(b *testing.B) {
			var peak, input, result float64
			for b.Loop() {
				cmd := exec.Command(os.Args[0])
				cmd.Env = append(os.Environ(), fmt.Sprint(childDegree, "=", degree))
				out, err := cmd.Output()
				check(b, err)
				if _, err := fmt.Sscan(string(out), &input, &result, &peak); err != nil {
					b.Skip("needs Linux's /proc")
				}
			}
			const bytesPerEdge = 8
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(peak*1024/1e6, "peak-MB")
			b.ReportMetric(input*bytesPerEdge/1e6, "input-MB")
			b.ReportMetric(result*bytesPerEdge/1e6, "result-MB")
		})
	}
}

// childDegree names the variable that makes this program the process that
// BenchmarkMXAMemory measures.
const childDegree = "FAC_BENCH_XOR_DEGREE"

func TestMain(m *testing.M) {
	degree, err := strconv.Atoi(os.Getenv(childDegree))
	if err != nil {
		os.Exit(m.Run())
	}
	a := random(states, 2, degree)
	fmt.Println(len(a.Edges))
	r, err := compiler.Minimize(context.Background(), a, compiler.MinimizeOptions{})
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(len(r.Automaton.Edges))
	// The peak that a parent can ask for would include the parent's own.
	if status, err := os.ReadFile("/proc/self/status"); err == nil {
		if peak := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); peak != nil {
			fmt.Printf("%s\n", peak[1])
		}
	}
}

// BenchmarkUnary minimizes random automata of 20,000 states over one symbol.
func BenchmarkUnary(b *testing.B) {
	for _, degree := range []int{1, 2, 3, 8} {
		b.Run(name(degree), func(b *testing.B) {
			a, result := random(20_000, 1, degree), 0
			for b.Loop() {
				result = minimize(b, a, "berlekamp-massey").States()
			}
			b.ReportMetric(float64(result), "states")
		})
	}
}

// BenchmarkEquivalent compares an automaton of BenchmarkMXA with its canonical form.
func BenchmarkEquivalent(b *testing.B) {
	a := random(states, 2, 3)
	m := minimize(b, a, "")
	for b.Loop() {
		if w, err := compiler.Equivalent(context.Background(), a, m, compiler.Settings{}); w != nil || err != nil {
			b.Fatal(w, err)
		}
	}
}
