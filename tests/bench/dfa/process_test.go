//go:build unix

package dfa

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fac-lang/fac/tests/bench/internal/race"
)

// buildFac builds the command, and moves to an empty folder.
func buildFac(b *testing.B) string {
	dir := b.TempDir()
	path := filepath.Join(dir, "fac")
	if out, err := exec.Command("go", "build", "-C", "../../..", "-o", path, "./cmd/fac").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	b.Chdir(dir)
	return path
}

// A tool does a job by commands that run one after another, and leaves the result
// in a file of its own name.
type tool struct {
	name     string
	commands [][]string
}

func facTool(path, source string) tool {
	return tool{"fac", [][]string{{path, "min", source, "--to", "dfa", "--emit", "att", "--emit-labels", "text", "-o", "fac.att"}}}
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
// largest in bytes. A child's peak is never below that of the benchmark itself,
// which therefore keeps no automaton in memory.
func (t tool) run(b *testing.B) (cpu time.Duration, peak int64) {
	for _, command := range t.commands {
		cmd := exec.Command(command[0], command[1:]...)
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%q: %v\n%s", command, err, out)
		}
		cpu, peak = cpu+cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime(), max(peak, peakMemory(cmd.ProcessState))
	}
	return cpu, peak
}

func peakMemory(p *os.ProcessState) int64 {
	peak := int64(p.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak <<= 10
	}
	return peak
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
