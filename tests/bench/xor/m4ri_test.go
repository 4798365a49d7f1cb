package xor

import (
	"io"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

// m4ri returns a function that has another process multiply two n by n matrices.
func m4ri(b *testing.B, n int) func() {
	program := filepath.Join(b.TempDir(), "product")
	if out, err := exec.Command("cc", "-O2", "-o", program, "testdata/product.c", "-lm4ri", "-lm").CombinedOutput(); err != nil {
		b.Skipf("needs a C compiler and M4RI (libm4ri-dev): %v\n%s", err, out)
	}
	cmd := exec.Command(program, strconv.Itoa(n))
	requests, err := cmd.StdinPipe()
	check(b, err)
	answers, err := cmd.StdoutPipe()
	check(b, err)
	check(b, cmd.Start())
	b.Cleanup(func() {
		requests.Close()
		check(b, cmd.Wait())
	})
	multiply := func() {
		line := []byte{'\n'}
		_, err := requests.Write(line)
		check(b, err)
		_, err = io.ReadFull(answers, line)
		check(b, err)
	}
	multiply() // so that no turn waits for the matrices to be filled
	return multiply
}

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
