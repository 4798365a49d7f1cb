// Package race times fac beside its peers, in turns, within one benchmark.
package race

import (
	"slices"
	"testing"
	"time"
)

// An Entry is one way to do a job.
type Entry struct {
	Name string // one word
	Run  func()
}

// A median needs some rounds, even where one fills the benchmark's time.
const (
	minRounds = 9
	patience  = 12 * time.Second
)

// Run gives each entry a turn in every iteration of the benchmark, so that all
// meet the same noise, and compares their median times. A turn should take at
// least a millisecond and do so many units of work, such as "B" or "call".
//
// It reports each entry's time for one unit, and as "x-NAME" how many times
// faster than that entry the first one is.
func Run(b *testing.B, units int, unit string, entries ...Entry) {
	times := make([][]time.Duration, len(entries))
	round := func() {
		for i, e := range entries {
			start := time.Now()
			e.Run()
			times[i] = append(times[i], time.Since(start))
		}
	}
	began := time.Now()
	for b.Loop() {
		round()
	}
	for len(times[0]) < minRounds && time.Since(began) < patience {
		round()
	}
	median := func(i int) float64 {
		slices.Sort(times[i])
		return float64(times[i][len(times[i])/2])
	}
	b.ReportMetric(0, "ns/op")
	for i, e := range entries {
		b.ReportMetric(median(i)/float64(units), e.Name+"-ns/"+unit)
		if i > 0 {
			b.ReportMetric(median(i)/median(0), "x-"+e.Name)
		}
	}
}
