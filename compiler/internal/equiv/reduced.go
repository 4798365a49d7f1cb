package equiv

import (
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/nfa"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// reducingSteps is what each reduction may take: a fraction of a second.
const reducingSteps = 1 << 28

// afterReducing is [upToCongruence] for NFAs that have much in common, as when
// one was made from the other. It first reduces them by simulation, each alone
// and then together, so that they come to share what they agree on. Often
// nothing is left to compare.
func afterReducing(j *work.Job, q question) (word string, found bool, err error) {
	a, b, ok := q.asNFAs()
	if !ok {
		return "", false, errUnsuited
	}
	m := meter.New(j, 3*reducingSteps, "reducing")
	a, b = nfa.ByPreorder(m.Part(reducingSteps), a), nfa.ByPreorder(m.Part(reducingSteps), b)
	if q.oneWay {
		a = ops.Sum(ir.Or, a, b) // so that simulation can prune what b has too
	}

	// A first character chooses between them, so no reduction can mix them up.
	joint := ir.NewBuilder(ir.Or, a.Encoding)
	start := joint.Add(1)
	joint.Start(start)
	for choice, x := range []*ir.Automaton{a, b} {
		first := ops.Embed(joint, x)
		for _, s := range x.Start {
			joint.Edge(start, joint.Label(ir.Char(rune(choice))), first+s)
		}
		for s, class := range x.Final {
			joint.Final(first+int32(s), class)
		}
	}
	both := nfa.ByPreorder(m, joint.Build())
	if err := m.Err(); err != nil {
		return "", false, err
	}
	return refute(j, both, both.Begin().Step(0).Active, both.Begin().Step(1).Active, q.oneWay)
}
