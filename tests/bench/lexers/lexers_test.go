package lexers

import (
	"bytes"
	"encoding/json"
	"go/scanner"
	"go/token"
	"testing"

	"github.com/fac-lang/fac/tests/bench/internal/race"
	"github.com/fac-lang/fac/tests/bench/lexers/peers"
)

// A counter counts the tokens of src, and sums their end offsets.
type counter struct {
	name  string
	count func(src []byte) (tokens int, sum uint64)
}

func facGo(src []byte) (tokens int, sum uint64) {
	l := NewGoLexer(src)
	for t := l.Next(); t.Kind != GoEOF; t = l.Next() {
		tokens, sum = tokens+1, sum+uint64(t.End)
	}
	return tokens, sum
}

func facJSON(src []byte) (tokens int, sum uint64) {
	l := NewJSONLexer(src)
	for t := l.Next(); t.Kind != JSONEOF; t = l.Next() {
		tokens, sum = tokens+1, sum+uint64(t.End)
	}
	return tokens, sum
}

func streamGo(src []byte) (tokens int, sum uint64) {
	s := NewGoStreamScanner(bytes.NewReader(src))
	s.Buffer(buffer, len(src))
	for s.Scan() {
		tokens, sum = tokens+1, sum+uint64(s.Token().End)
	}
	return tokens, sum
}

func streamJSON(src []byte) (tokens int, sum uint64) {
	s := NewJSONStreamScanner(bytes.NewReader(src))
	s.Buffer(buffer, len(src))
	for s.Scan() {
		tokens, sum = tokens+1, sum+uint64(s.Token().End)
	}
	return tokens, sum
}

// buffer serves the scanners of all files. It is as large as the one that a
// scanner would make for itself.
var buffer = make([]byte, 32<<10)

// rivals returns fac's lexer, and those of the peers that are installed.
func rivals(b *testing.B, fac counter, language string) []counter {
	all := []counter{fac}
	for _, peer := range [][2]string{{"re2go", ".re"}, {"ragel", ".rl"}} {
		if count := peers.Lexers[language+peer[1]]; count != nil {
			all = append(all, counter{peer[0], count})
		} else {
			b.Logf("skipping %s, which go generate did not find", peer[0])
		}
	}
	return all
}

// each returns an entry that does a job for every file, and that for the small
// corpora does it all several times, so that a turn is long enough to time.
func (c corpus) each(name string, job func([]byte)) race.Entry {
	rounds := c.rounds()
	return race.Entry{Name: name, Run: func() {
		for range rounds {
			for _, file := range c {
				job(file)
			}
		}
	}}
}

func (c corpus) rounds() int { return 1 + 2<<20/c.size() }

// race checks that the counters agree on every file, then times them and any others.
func (c corpus) race(b *testing.B, counters []counter, others ...race.Entry) {
	var entries []race.Entry
	for _, x := range counters {
		for i, file := range c {
			wantTokens, wantSum := counters[0].count(file)
			if tokens, sum := x.count(file); tokens != wantTokens || sum != wantSum {
				b.Fatalf("in file %d, %s and %s find different tokens", i, x.name, counters[0].name)
			}
		}
		entries = append(entries, c.each(x.name, func(file []byte) { x.count(file) }))
	}
	race.Run(b, c.size()*c.rounds(), "B", append(entries, others...)...)
}

func BenchmarkGo(b *testing.B) {
	c := goCorpus(b)
	c.race(b, rivals(b, counter{"fac", facGo}, "go"), c.each("goscanner", func(src []byte) {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, scanner.ScanComments)
		for {
			if _, kind, _ := s.Scan(); kind == token.EOF {
				return
			}
		}
	}))
}

func BenchmarkJSON(b *testing.B) {
	run := func(name string, c corpus) {
		b.Run(name, func(b *testing.B) {
			c.race(b, rivals(b, counter{"fac", facJSON}, "json"), c.each("jsonvalid", func(src []byte) { json.Valid(src) }))
		})
	}
	c, names := jsonCorpus(b)
	run("all", c)
	for i, name := range names {
		run(name, c[i:i+1])
	}
}

// BenchmarkStream reports as x-memory the share of its speed that a lexer keeps
// as a scanner. The lexer in memory is declared without "with stream".
func BenchmarkStream(b *testing.B) {
	b.Run("Go", func(b *testing.B) {
		goCorpus(b).race(b, []counter{{"stream", streamGo}, {"memory", facGo}})
	})
	b.Run("JSON", func(b *testing.B) {
		c, _ := jsonCorpus(b)
		c.race(b, []counter{{"stream", streamJSON}, {"memory", facJSON}})
	})
}
