package lexers

import (
	"bytes"
	"io"
	"iter"
	"testing"

	"github.com/fac-lang/fac/tests/bench/internal/race"
)

func drain[Token any](tokens iter.Seq[Token]) {
	for range tokens {
	}
}

type scannerAPI interface {
	Buffer([]byte, int)
	Scan() bool
}

func drainScanner[S scannerAPI](open func(io.Reader) S) func([]byte) {
	return func(src []byte) {
		s := open(bytes.NewReader(src))
		for s.Buffer(nil, 2*len(src)); s.Scan(); {
		}
	}
}

// BenchmarkLinear times inputs on which a plain longest match is quadratic. It
// reports as x-tenfold how many times longer ten times the input takes.
func BenchmarkLinear(b *testing.B) {
	for _, c := range []struct {
		name, piece, end string
		lex              func([]byte)
	}{
		{"letters", "a", "", func(src []byte) { drain(NewSettingLexer(src).All()) }},
		{"letters-stream", "a", "", drainScanner(NewSettingScanner)},
		{"comments", "/* ", "", func(src []byte) { drain(NewGoLexer(src).All()) }},
		{"comments-stream", "/* ", "", drainScanner(NewGoStreamScanner)},
		{"tails", "a", ":", func(src []byte) { drain(NewLabelLexer(src).All()) }},
		{"tails-stream", "a", ":", drainScanner(NewLabelScanner)},
	} {
		b.Run(c.name, func(b *testing.B) {
			const pieces = 100_000
			entry := func(name string, n int) race.Entry {
				src := append(bytes.Repeat([]byte(c.piece), n), c.end...)
				return race.Entry{Name: name, Run: func() { c.lex(src) }}
			}
			race.Run(b, pieces, "piece", entry("fac", pieces), entry("tenfold", 10*pieces))
		})
	}
}
