// Package meter joins a job to a budget, for searches that count their steps in
// many small places. One call says whether to go on; a search that must stop
// unwinds with what it has, and its caller asks whether it was cancelled.
package meter

import "github.com/fac-lang/fac/compiler/internal/work"

// pollSteps is a few milliseconds of work.
const pollSteps = 1 << 21

// A Meter counts the steps of one search, or of one part of it.
type Meter struct {
	*account
	end int64 // the value of used past which this part must stop
}

// An account is what a meter shares with its parts.
type account struct {
	job      *work.Job
	budget   *work.Budget
	stage    string
	used     int64
	nextPoll int64
	err      error
}

// New returns a meter that draws on a budget, and reports progress as stage.
func New(j *work.Job, budget *work.Budget, stage string) Meter {
	return Meter{&account{job: j, budget: budget, stage: stage}, budget.Left()}
}

// Unlimited returns a meter that stops only when its job is cancelled.
func Unlimited(j *work.Job, stage string) Meter {
	return New(j, work.NewBudget(1<<62), stage)
}

// Spend takes n steps, and reports whether the search may go on.
func (m Meter) Spend(n int) bool {
	m.used += int64(n)
	m.budget.Spend(n)
	if m.used >= m.nextPoll {
		m.poll()
	}
	return m.OK()
}

func (a *account) poll() {
	if a.nextPoll = a.used + pollSteps; a.err == nil {
		a.err = a.job.Poll(a.stage, int(a.used/pollSteps))
	}
}

// Afford takes n steps if they are all there, and otherwise takes none.
func (m Meter) Afford(n int64) bool {
	return n <= m.Left() && m.Spend(int(min(n, 1<<31-1)))
}

// OK reports whether the search is neither overdrawn nor cancelled.
func (m Meter) OK() bool { return m.used <= m.end && m.err == nil }

// Left returns the steps that remain.
func (m Meter) Left() int64 { return max(m.end-m.used, 0) }

// Part returns a meter that draws on m, and stops after at most n steps.
func (m Meter) Part(n int64) Meter { return Meter{m.account, min(m.end, m.used+n)} }

// Job returns the job that the meter polls.
func (m Meter) Job() *work.Job { return m.job }

// Err returns the job's error if it was cancelled. To run out is no error.
func (m Meter) Err() error { return m.err }
