//go:build unix

// Package process measures whole commands.
package process

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"
)

// Fac builds the command, moves to an empty folder, and returns the command's path.
func Fac(b *testing.B) string {
	dir := b.TempDir()
	path := filepath.Join(dir, "fac")
	if out, err := exec.Command("go", "build", "-o", path, "github.com/fac-lang/fac/cmd/fac").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	b.Chdir(dir)
	return path
}

// A Result is what a command printed and what it cost.
type Result struct {
	Output string
	CPU    time.Duration // over all cores

	// Peak is the most memory in bytes. A child's peak is never below that of
	// the benchmark itself, which must therefore stay small.
	Peak int64
}

// Run runs a command, which must exit with the given status.
func Run(b *testing.B, status int, command ...string) Result {
	b.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	out, err := cmd.CombinedOutput()
	p := cmd.ProcessState
	if p == nil || p.ExitCode() != status {
		b.Fatalf("%q: %v\n%.2000s", command, err, out)
	}
	peak := int64(p.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak <<= 10
	}
	return Result{string(out), p.UserTime() + p.SystemTime(), peak}
}
