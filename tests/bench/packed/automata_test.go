package packed

import (
	"bytes"
	"fmt"
	"go/build"
	"go/scanner"
	"go/token"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fac-lang/fac/backends/packed"
	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/tests/bench/internal/race"
)

func open(b *testing.B, source string) *packed.File {
	return must(packed.Open(must(packed.Encode(must(compiler.Compile(b.Context(), "bench.fa", []byte(source), compiler.Options{}))))))
}

func goSource() []byte {
	return must(os.ReadFile(filepath.Join(build.Default.GOROOT, "src/net/http/server.go")))
}

// BenchmarkRandomSize has the shape of Müller's experiment, for which his
// thesis reports 2.1 bytes for each transition.
func BenchmarkRandomSize(b *testing.B) {
	const states, transitions = 1000, 7234
	rng := rand.New(rand.NewPCG(1, 2))
	a := ir.NewBuilder(ir.Xor, ir.UTF8, ir.Char('0'), ir.Char('1'))
	a.Start(a.Add(states))
	for s := range int32(states) {
		a.Final(s, rng.Int32N(2))
	}
	for _, cell := range rng.Perm(2 * states * states)[:transitions] {
		a.Edge(int32(cell/2/states), int32(cell%2), int32(cell/2%states))
	}
	data := encode(&ir.Decl{Name: "Random", Matcher: &ir.Matcher{Machine: ir.Machine{Chars: a.Build()}}})
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(data))/transitions, "B/transition")
}

const email = `[a-z0-9._]+@[a-z0-9]+(\.[a-z]+)+`

func BenchmarkMatch(b *testing.B) {
	m, peer := must(open(b, "regex M = /"+email+"/").Matcher("M")), regexp.MustCompile("^(?:"+email+")$")
	rng := rand.New(rand.NewPCG(1, 2))
	inputs := make([]string, turn)
	for i := range inputs {
		inputs[i] = fmt.Sprintf("user.%x@host%d.%s", rng.Uint32(), rng.IntN(1000), []string{"org", "co.uk", "4"}[rng.IntN(3)])
	}
	counts := map[string]int{}
	entry := func(name string, match func(string) bool) race.Entry {
		return race.Entry{Name: name, Run: func() {
			n := 0
			for _, s := range inputs {
				if match(s) {
					n++
				}
			}
			counts[name] = n
		}}
	}
	race.Run(b, turn, "call", entry("fac", m.MatchString), entry("regexp", peer.MatchString))
	if counts["fac"] != counts["regexp"] {
		b.Fatal("the numbers of matches differ: ", counts)
	}
}

func BenchmarkFind(b *testing.B) {
	const call = `[A-Z][A-Za-z]+\(`
	m, peer, src := must(open(b, "regex M with find = /"+call+"/").Matcher("M")), regexp.MustCompile(call), goSource()
	var ours, theirs int
	race.Run(b, len(src), "B", race.Entry{Name: "fac", Run: func() {
		ours = 0
		for range m.FindAll(src) {
			ours++
		}
	}}, race.Entry{Name: "regexp", Run: func() { theirs = len(peer.FindAllIndex(src, -1)) }})
	if ours != theirs {
		b.Fatalf("%d matches, and regexp has %d", ours, theirs)
	}
}

func lex(l *packed.Lexer, src []byte) {
	for c := l.Lex(src); c.Next().Kind != ir.KindEOF; {
	}
}

func BenchmarkLex(b *testing.B) {
	l, src := must(open(b, "import \"std/go\"\nlexer L = go.Lexer").Lexer("L")), goSource()
	race.Run(b, len(src), "B", race.Entry{Name: "fac", Run: func() { lex(l, src) }}, race.Entry{Name: "scanner", Run: func() {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, scanner.ScanComments)
		for tok := token.ILLEGAL; tok != token.EOF; {
			_, tok, _ = s.Scan()
		}
	}})
}

// BenchmarkLexLinear reports as x-tenfold how much longer ten times the input
// takes, where every scan could read to the end.
func BenchmarkLexLinear(b *testing.B) {
	l := must(open(b, `lexer L { Assign = [a-z]+ "=" [0-9] }`).Lexer("L"))
	short := []byte(strings.Repeat("a", 20_000))
	long := bytes.Repeat(short, 10)
	race.Run(b, len(short), "B", race.Entry{Name: "fac", Run: func() { lex(l, short) }}, race.Entry{Name: "tenfold", Run: func() { lex(l, long) }})
}
