// Gotokens counts the tokens in the Go files under some folders, by default
// those of package go/… and net/… in GOROOT.
package main

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:generate go run github.com/fac-lang/fac/cmd/fac build go.fa

func main() {
	log.SetFlags(0)
	roots := os.Args[1:]
	if len(roots) == 0 {
		goroot, err := exec.Command("go", "env", "GOROOT").Output()
		if err != nil {
			log.Fatal("cannot find GOROOT: ", err)
		}
		src := filepath.Join(strings.TrimSpace(string(goroot)), "src")
		roots = []string{filepath.Join(src, "go"), filepath.Join(src, "net")}
	}
	c := census{kinds: map[GoKind]int{}, out: os.Stdout}
	for _, root := range roots {
		if err := filepath.WalkDir(root, c.visit); err != nil {
			log.Fatal(err)
		}
	}
	c.print()
}

type census struct {
	files, bytes, tokens int
	kinds                map[GoKind]int
	out                  io.Writer
}

func (c *census) visit(path string, e fs.DirEntry, err error) error {
	switch {
	case err != nil:
		return err
	case e.IsDir() && e.Name() == "testdata":
		return fs.SkipDir
	case e.IsDir() || filepath.Ext(path) != ".go":
		return nil
	}
	src, err := os.ReadFile(path)
	if err == nil {
		c.count(path, src)
	}
	return err
}

func (c *census) count(path string, src []byte) {
	c.files++
	c.bytes += len(src)
	l := NewGoLexer(src)
	for t := range l.All() {
		c.tokens++
		c.kinds[t.Kind]++
		if t.Kind == GoError {
			line, column := l.Position(t.Start)
			fmt.Fprintf(c.out, "%s:%d:%d: %q is no token\n", path, line, column, l.Text(t))
		}
	}
}

func (c *census) print() {
	fmt.Fprintf(c.out, "%d tokens in %d files of %d bytes. The commonest:\n", c.tokens, c.files, c.bytes)
	kinds := slices.SortedFunc(maps.Keys(c.kinds), func(a, b GoKind) int {
		return cmp.Or(cmp.Compare(c.kinds[b], c.kinds[a]), cmp.Compare(a, b))
	})
	for _, kind := range kinds[:min(len(kinds), 10)] {
		fmt.Fprintf(c.out, "%9d  %v\n", c.kinds[kind], kind)
	}
}
