//go:build unix

package dfa

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fac-lang/fac/tests/bench/internal/process"
	"github.com/fac-lang/fac/tests/bench/internal/race"
)

// A tool does a job by commands that run one after another, and leaves the result
// in a file of its own name.
type tool struct {
	name     string
	commands [][]string
}

// facTool writes text labels, as the others do. An .att source has them already.
func facTool(path, source string) tool {
	command := []string{path, "min", source, "--to", "dfa", "--emit", "att", "-o", "fac.att"}
	if !strings.HasSuffix(source, ".att") {
		command = append(command, "--emit-labels", "text")
	}
	return tool{"fac", [][]string{command}}
}

func foma(script ...string) tool {
	command := []string{"foma", "-q"}
	for _, line := range append(script, "write att foma.att") {
		command = append(command, "-e", line)
	}
	return tool{"foma", [][]string{append(command, "-s")}}
}

func openFst(b *testing.B, operation string) tool {
	const symbols = " --isymbols=symbols --osymbols=symbols "
	save(b, "symbols", "<eps> 0\na 1\nb 2\n")
	return tool{"OpenFst", [][]string{
		strings.Fields("fstcompile" + symbols + "in.att in.fst"),
		{operation, "in.fst", "out.fst"},
		strings.Fields("fstprint" + symbols + "out.fst OpenFst.att"),
	}}
}

// run returns the processor time of all the commands, and the peak memory of the
// largest.
func (t tool) run(b *testing.B) (cpu time.Duration, peak int64) {
	for _, command := range t.commands {
		r := process.Run(b, 0, command...)
		cpu, peak = cpu+r.CPU, max(peak, r.Peak)
	}
	return cpu, peak
}

// compare races the tools, of which fac is the first, and checks that their
// results agree. Beside race's figures it reports each one's peak memory, and as
// "cpu-x-NAME" the ratio of processor times, over all cores.
func compare(b *testing.B, tools ...tool) shape {
	tools = slices.DeleteFunc(tools, func(t tool) bool {
		_, err := exec.LookPath(t.commands[0][0])
		if err != nil {
			b.Logf("skipping %s, which is not installed", t.name)
		}
		return err != nil
	})
	cpus, peaks := make([]time.Duration, len(tools)), make([]int64, len(tools))
	var entries []race.Entry
	for i, t := range tools {
		entries = append(entries, race.Entry{Name: t.name, Run: func() {
			cpu, peak := t.run(b)
			cpus[i], peaks[i] = cpus[i]+cpu, max(peaks[i], peak)
		}})
	}
	race.Run(b, 1, "run", entries...)
	want := shapeOf(b, "fac.att")
	b.ReportMetric(float64(want.states), "states")
	for i, t := range tools {
		if b.ReportMetric(float64(peaks[i])/(1<<20), t.name+"-MiB"); i == 0 {
			continue
		}
		b.ReportMetric(float64(cpus[i])/float64(cpus[0]), "cpu-x-"+t.name)
		if got := shapeOf(b, t.name+".att"); got != want {
			b.Errorf("fac gives %+v, but %s gives %+v", want, t.name, got)
		}
	}
	return want
}
