package equiv

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/compiler/internal/xor"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/fatest"
)

func job() *work.Job { return work.New(context.Background(), 1<<21, nil) }

func must(a *ir.Automaton, err error) *ir.Automaton {
	if err != nil {
		panic(err)
	}
	return a
}

// bruteForce answers a question with the interpreter, over the letters a to c.
func bruteForce(q question) (word string, found bool) {
	type runs struct {
		a, b ir.Run
		word string
	}
	seen := map[string]bool{}
	for queue := []runs{{q.a.Begin(), q.b.Begin(), ""}}; len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		if x, y := r.a.Class(), r.b.Class(); x > y || x < y && !q.oneWay {
			return r.word, true
		}
		for _, c := range "abc" {
			x, y := r.a.Step(c), r.b.Step(c)
			if key := fmt.Sprint(x.Active, x.Outside, y.Active, y.Outside); !seen[key] {
				seen[key] = true
				queue = append(queue, runs{x, y, r.word + string(c)})
			}
		}
	}
	return "", false
}

// relative returns an automaton whose language is, or is close to, that of a.
func relative(rng *rand.Rand, a *ir.Automaton) *ir.Automaton {
	b := a
	switch rng.IntN(6) {
	case 0:
		b = must(dfa.Minimize(job(), a))
	case 1:
		b = must(xor.Minimize(job(), a))
	case 2:
		b = must(xor.ReduceAny(job(), a))
	case 3:
		b = ops.Reverse(must(dfa.Minimize(job(), ops.Reverse(must(dfa.Minimize(job(), a))))))
	case 4:
		b = ops.As(must(ops.RemoveEpsilon(job(), a)), fatest.Modes[rng.IntN(5)])
	}
	if b.States() > 0 && rng.IntN(2) == 0 {
		b = ops.Unlabelled(b)
		b.Final[rng.IntN(b.States())] ^= 1
	}
	return b
}

func TestEveryMethodAgainstTheInterpreter(t *testing.T) {
	methods := map[string]method{
		"ask": ask, "sideBySide": sideBySide, "upToCongruence": upToCongruence,
		"byAlgebra": byAlgebra, "byOutputs": byOutputs, "byPaths": byPaths,
	}
	answered := map[string]int{}
	for rng := range fatest.Seeds(2000) {
		random := func() *ir.Automaton {
			return fatest.Random(rng, fatest.Modes[rng.IntN(7)], 1+rng.IntN(5), rng.IntN(4))
		}
		a, b := random(), random()
		if rng.IntN(3) > 0 {
			b = relative(rng, a)
		}
		a, b = must(ops.RemoveEpsilon(job(), a)), must(ops.RemoveEpsilon(job(), b))
		for _, q := range []question{{a, b, false}, {a, b, true}, {b, a, true}} {
			want, exists := bruteForce(q)
			for name, method := range methods {
				word, found, err := method(job(), q)
				if err == errUnsuited && name != "ask" {
					continue
				}
				answered[name]++
				x, y := q.a.Accepts(word), q.b.Accepts(word)
				if err != nil || found != exists || len(word) != len(want) || found && (x == y || q.oneWay && y) {
					t.Fatalf("%s, one way %v: got %q, %v, %v; want %q, %v\n%s\n%s",
						name, q.oneWay, word, found, err, want, exists, fatest.Dump(q.a), fatest.Dump(q.b))
				}
			}
		}
	}
	for name := range methods {
		if answered[name] < 100 {
			t.Errorf("%s answered only %d questions", name, answered[name])
		}
	}
}
