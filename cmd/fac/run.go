package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/backends/packed"
	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

type runCmd struct {
	Source      source   `arg:"" name:"src" help:"The source."`
	Files       []string `arg:"" optional:"" name:"file" help:"The input. By default, or for -, standard input."`
	Trace       bool     `help:"Show the active states after each character, or a lexer's mode after each token."`
	sourceFlags `embed:""`
}

func (*runCmd) Help() string {
	return `A lexer prints LINE:COL, the kind and the quoted text of each token. A matcher prints accept, reject or a label for each line. A perfect or state hasher prints a number, or -, for each line, and a crc prints hexadecimal for each file.

Examples:

  fac run std/go:Lexer main.go
  echo 10.0.0.1 | fac run std/net:IPv4
  echo 0110 | fac run lang.fa:X --trace
  fac run std/crc:CRC32 archive.zip`
}

// A runner reads one input and prints its results.
type runner func(out *bufio.Writer, in io.Reader) error

func (c *runCmd) Run(ctx context.Context) error {
	run, err := c.runner(ctx)
	if status.clear(); err != nil {
		return err
	}
	if c.Files == nil {
		c.Files = []string{standardStream}
	}
	out := bufio.NewWriter(os.Stdout)
	for _, path := range c.Files {
		if err := cmp.Or(runOn(run, out, path), out.Flush()); err != nil {
			return err
		}
	}
	return nil
}

func runOn(run runner, out *bufio.Writer, path string) (err error) {
	in := os.Stdin
	if path != standardStream {
		if in, err = os.Open(path); err != nil {
			return cannot("read", path, err)
		}
		defer in.Close()
	}
	if err := run(out, flushingReader{in, out}); err != nil {
		return cannot("read", in.Name(), err)
	}
	return nil
}

// A flushingReader sends the answers so far before it waits for more input.
type flushingReader struct {
	in  io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	r.out.Flush() // the writer keeps its error
	return r.in.Read(p)
}

// runner runs the declaration in its packed form, which is quick to make and
// takes linear time.
func (c *runCmd) runner(ctx context.Context) (runner, error) {
	o := c.options()
	p, err := c.Source.loadOne(ctx, o)
	if err != nil {
		return nil, err
	}
	d := p.Decls[0]
	if d.With = 0; c.Trace && d.Lexer == nil && (d.Hasher != nil || !d.Matcher.Regex) {
		return tracer(d), nil // as it was written
	}
	if err := compiler.Lower(ctx, p, o); err != nil {
		return nil, err
	}
	if c.Trace && d.Lexer == nil {
		return tracer(d), nil
	}
	data, err := packed.Encode(p)
	if err != nil {
		return nil, err
	}
	file, err := packed.Open(data)
	switch {
	case err != nil:
		return nil, err
	case d.Lexer != nil:
		l, err := file.Lexer(d.Name)
		return lexerRunner(l, d.Lexer.Encoding(), c.Trace), err
	case d.Matcher != nil:
		m, err := file.Matcher(d.Name)
		return answerer(d, func(_ *bufio.Writer, s string) (uint64, bool) { return uint64(m.ClassifyString(s)), true }), err
	}
	h, err := file.Hasher(d.Name)
	return answerer(d, func(_ *bufio.Writer, s string) (uint64, bool) { return h.HashString(s) }), err
}

// answerer prints a matcher's class or a hasher's value for each line, or a CRC
// for the whole input.
func answerer(d *ir.Decl, evaluate func(out *bufio.Writer, s string) (uint64, bool)) runner {
	if d.Hasher != nil && d.Hasher.Kind == ir.HashCRC {
		return func(out *bufio.Writer, in io.Reader) error {
			s, err := readAll(in)
			if err == nil {
				value, _ := evaluate(out, s)
				fmt.Fprintf(out, "%0*x\n", (d.Hasher.CRC.Width+3)/4, value)
			}
			return err
		}
	}
	classes := []string{"reject", "accept"}
	if d.Matcher != nil && d.Matcher.Chars.Labels != nil {
		classes = slices.Concat(classes[:1], d.Matcher.Chars.Labels)
	}
	return func(out *bufio.Writer, in io.Reader) error {
		lines := bufio.NewScanner(in)
		lines.Buffer(make([]byte, 1<<16), math.MaxInt)
		for lines.Scan() {
			switch value, ok := evaluate(out, lines.Text()); {
			case d.Matcher != nil:
				out.WriteString(classes[value])
			case ok:
				out.WriteString(strconv.FormatUint(value, 10))
			default:
				out.WriteByte('-')
			}
			out.WriteByte('\n')
		}
		return lines.Err()
	}
}

func readAll(in io.Reader) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, in)
	return text.String(), err
}

func lexerRunner(l *packed.Lexer, encoding ir.Encoding, trace bool) runner {
	return func(out *bufio.Writer, in io.Reader) error {
		src, err := readAll(in)
		if err != nil {
			return err
		}
		kinds, modes, cursor := l.Kinds(), l.Modes(), l.LexString(src)
		offset, line, column := 0, 1, 1
		for t := range cursor.All() {
			for offset < t.Start {
				c, size := encoding.Decode(src[offset:])
				if offset, column = offset+size, column+1; c == '\n' {
					line, column = line+1, 1
				}
			}
			fmt.Fprintf(out, "%d:%d\t%s\t%q", line, column, kinds[t.Kind], src[t.Start:t.End])
			if trace {
				fmt.Fprintf(out, "\t%s\t%d", modes[cursor.Mode()], cursor.Depth())
			}
			out.WriteByte('\n')
		}
		if cursor.Depth() > 0 {
			out.Flush()
			status.print("fac: warning: the input ends inside mode " + modes[cursor.Mode()])
		}
		return nil
	}
}
