package find

import (
	"fmt"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
)

// maxAttemptBytes bounds the stack that a sweep keeps its attempts on. Only an
// automaton of thousands of states can have more of them, and then they move to
// the heap.
const maxAttemptBytes = 60 << 10

// A sweep runs all attempts side by side, oldest first, as Pike's machine does.
// An attempt is dropped once it cannot accept unless an older one does, since
// that one's match would cover its start: in a DFA when an older one has its
// state, in the or mode when older ones have all its states, and in the xor
// modes when its set is a sum of theirs. So there are never more attempts than
// states. New attempts begin after a match even while an older attempt may yet
// cancel it, and so no byte is read twice.
type sweep struct {
	// Attempts one by one may waste WastePerByte steps for each byte that they
	// have passed, and for Slack more. A sweep's step costs about that many.
	WastePerByte, Slack int

	Room int // for so many attempts on the stack

	Type, Start  string // of an attempt's state
	Unpack, Pack string // a statement that gives it to the stepper, and the expression that takes it back

	Words  int  // in a set of states, or 0 in a DFA
	Linear bool // sets are combined by xor

	SeenWords int    // in a DFA, the length of a set of its states
	Number    string // and the format of a state's place in that set
}

func newSweep(state engine.State) *sweep {
	s := &sweep{
		WastePerByte: 8, Slack: 256, Room: min(state.Count+1, maxAttemptBytes/(8*(max(state.Words, 1)+3))+1),
		Type: state.Type, Start: state.Start[0], Unpack: state.List() + " := a.state", Pack: state.List(),
		Words: state.Words, Linear: state.Linear,
	}
	switch {
	case state.Words == 0:
		s.SeenWords, s.Number = state.Count/64+1, "uint(%s)"
		if state.Scale > 1 {
			s.Number += fmt.Sprint("/", state.Scale)
		}
	case state.Type == "uint64": // a variable for each word
		words := make([]string, state.Words)
		for k := range words {
			words[k] = fmt.Sprintf("a.state[%d]", k)
		}
		s.Type, s.Unpack = fmt.Sprintf("[%d]uint64", state.Words), state.List()+" := "+strings.Join(words, ", ")
		s.Start, s.Pack = s.Type+"{"+strings.Join(state.Start, ", ")+"}", s.Type+"{"+state.List()+"}"
	}
	return s
}
