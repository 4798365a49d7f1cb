// The driver answers a list of jobs with the generated code beside it. It also
// checks that every form of a function agrees, and that none allocates.
package main

import (
	"encoding/binary"
	"encoding/gob"
	"fmt"
	"hash"
	"iter"
	"log"
	"os"
	"slices"
	"testing"
)

// huge is the length of input that takes too long for more than one check.
const huge = 1 << 17

type job struct {
	Name   string
	Inputs []string
}

// named is a type that the generated code cannot name.
type named string

// An api is one declaration's functions for one type of input.
type api[T ~string | ~[]byte] struct {
	match    func(T) bool
	classify func(T) fmt.Stringer
	find     func(T) (int, int, bool)
	all      func(T) iter.Seq2[int, int]
	count    func(T) int // ranges over all in place, as a user would
	hash     func(T) uint64
}

type decl struct {
	strings api[string]
	bytes   api[[]byte]
	named   api[named]
	sweep   func(s string, i, until int, all bool, yield func(int, int) bool) int
	digest  func() hash.Hash64
}

func main() {
	var jobs []job
	if err := gob.NewDecoder(os.Stdin).Decode(&jobs); err != nil {
		log.Fatal(err)
	}
	answers := make([][]string, len(jobs))
	for i, j := range jobs {
		d := decls[j.Name]
		log.SetPrefix(j.Name + ": ")
		for _, s := range j.Inputs {
			answer := d.strings.answer(s)
			if answers[i] = append(answers[i], answer); len(s) > huge {
				continue
			}
			if b, n := d.bytes.answer(slices.Clip([]byte(s))), d.named.answer(named(s)); b != answer || n != answer {
				log.Fatalf("%.200q gives %.200s as a string, %.200s as bytes and %.200s as a named type", s, answer, b, n)
			}
			d.checkSweep(s)
			d.checkDigest(s)
		}
		d.checkAllocation(slices.DeleteFunc(j.Inputs, func(s string) bool { return len(s) > huge }))
	}
	if err := gob.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}

func (a api[T]) answer(s T) string {
	if a.hash != nil {
		return fmt.Sprint(a.hash(s))
	}
	answer := fmt.Sprint(a.match(s))
	if a.classify != nil {
		answer += " " + a.classify(s).String()
	}
	if a.find == nil {
		return answer
	}
	var spans, first, second [][2]int
	for start, end := range a.all(s) {
		spans = append(spans, [2]int{start, end})
	}
	if start, end, ok := a.find(s); ok {
		first = append(first, [2]int{start, end})
	} else if start != 0 || end != 0 {
		log.Fatalf("%.200q has no match, but Find gives %d and %d", s, start, end)
	}
	for start, end := range a.all(s) { // the runtime checks that a break is heeded
		if second = append(second, [2]int{start, end}); len(second) == 2 {
			break
		}
	}
	if !slices.Equal(first, spans[:min(1, len(spans))]) || !slices.Equal(second, spans[:min(2, len(spans))]) {
		log.Fatalf("in %.200q the first match is %v and the first two %v, but all are %.200s", s, first, second, fmt.Sprint(spans))
	}
	return answer + fmt.Sprint(" ", spans)
}

// checkSweep runs the part of a search that only long and hard inputs reach,
// stopping and resuming it as often as it allows.
func (d decl) checkSweep(s string) {
	if d.sweep == nil {
		return
	}
	var want, got, first [][2]int
	for start, end := range d.strings.all(s) {
		if start < end {
			want = append(want, [2]int{start, end})
		}
	}
	for i := 0; i < len(s); {
		i = d.sweep(s, i, i+1, true, func(start, end int) bool { got = append(got, [2]int{start, end}); return true })
	}
	d.sweep(s, 0, len(s), false, func(start, end int) bool { first = append(first, [2]int{start, end}); return false })
	if !slices.Equal(got, want) || !slices.Equal(first, want[:min(1, len(want))]) {
		log.Fatalf("in %.200q the sweep finds %v first and %.200s in all, not %.200s", s, first, fmt.Sprint(got), fmt.Sprint(want))
	}
}

// checkDigest writes s in pieces of several sizes.
func (d decl) checkDigest(s string) {
	if d.digest == nil {
		return
	}
	h := d.digest()
	for _, size := range []int{1, 2, 3, 5, 11} {
		h.Reset()
		for i := 0; i < len(s); i += size {
			end := min(i+size, len(s))
			if n, err := h.Write([]byte(s[i:end])); n != end-i || err != nil {
				log.Fatalf("writing %q gives %d and %v", s[i:end], n, err)
			}
			if want := d.strings.hash(s[:end]); h.Sum64() != want || binary.BigEndian.Uint64(h.Sum(nil)) != want {
				log.Fatalf("%q in pieces of %d gives %d, not %d", s[:end], size, h.Sum64(), want)
			}
		}
	}
}

func (d decl) checkAllocation(inputs []string) {
	// A sweep keeps a long list of undecided matches on the heap.
	const short = 64
	var bytes [][]byte
	for _, s := range inputs {
		bytes = append(bytes, []byte(s))
	}
	if n := testing.AllocsPerRun(3, func() {
		for i, s := range inputs {
			all := d.sweep == nil || len(s) <= short
			d.strings.call(s, all)
			d.bytes.call(bytes[i], all)
		}
	}); n != 0 {
		log.Fatalf("%v allocations", n)
	}
}

func (a api[T]) call(s T, all bool) {
	if a.hash != nil {
		a.hash(s)
		return
	}
	a.match(s)
	if a.find != nil {
		a.find(s)
		if all {
			a.count(s)
		}
	}
}
