package packed

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fac-lang/fac/tests/internal/gorun"
)

// timer prints the least time of a look-up by each generated function, and by a map.
const timer = `package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"time"
)

func main() {
	input, _ := io.ReadAll(os.Stdin)
	queries := bytes.Fields(input)
	ranks := make(map[string]int, RankLen)
	for i := range RankLen {
		ranks[WordRank(i)] = i
	}
	for _, found := range []func([]byte) bool{
		MatchSet[[]byte],
		func(q []byte) bool { _, ok := IndexRank(q); return ok },
		func(q []byte) bool { _, ok := ranks[string(q)]; return ok },
	} {
		least := time.Hour
		for range 5 {
			start := time.Now()
			for _, q := range queries {
				if !found(q) {
					panic("missing: " + string(q))
				}
			}
			least = min(least, time.Since(start))
		}
		fmt.Println(float64(least) / float64(len(queries)))
	}
}
`

// BenchmarkGenerated writes the dictionary as Go, both as a set and with
// indexes, and times fac, the Go compiler and the result.
func BenchmarkGenerated(b *testing.B) {
	d, m := load(b), gorun.New(b)
	m.Write("main.go", "package main\n\nimport _ \"fmt\"\n\nfunc main() {}\n")
	m.Go("build", "-o", os.DevNull) // the standard library is not to be timed
	m.Write("words.txt", strings.Join(d.words, "\n"))
	b.Chdir(m.Dir)

	start := time.Now()
	m.Source("words", `regex Set = words("words.txt"); hasher Rank = perfect(Set)`)
	b.ReportMetric(time.Since(start).Seconds(), "fac-s")
	b.ReportMetric(float64(must(os.Stat(filepath.Join(m.Dir, "words_fa.go"))).Size()), "source-B")

	m.Write("main.go", fmt.Sprintf("%s\n// %d keeps the build out of the cache.\n", timer, start.UnixNano()))
	start = time.Now()
	m.Go("build", "-o", os.DevNull)
	b.ReportMetric(time.Since(start).Seconds(), "go-build-s")

	var input []byte
	for _, q := range d.queries(0) {
		input = append(append(input, q...), '\n')
	}
	times := strings.Fields(m.Run(input))
	for i, name := range []string{"match", "index", "map"} {
		b.ReportMetric(must(strconv.ParseFloat(times[i], 64)), name+"-ns/word")
	}
	b.ReportMetric(0, "ns/op")
}
