package main

import (
	"bufio"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/fac-lang/fac/ir"
)

// tracer runs a matcher or a hasher in the plain interpreter, and prints the
// active states at the start and after each character.
func tracer(d *ir.Decl) runner {
	a := d.Machines()[0].Chars
	return answerer(d, func(out *bufio.Writer, s string) (uint64, bool) {
		r := a.Begin()
		printActive(out, "start", a, r)
		for rest := s; rest != ""; {
			c, size := a.Encoding.Decode(rest)
			if d.Hasher != nil && d.Hasher.Kind == ir.HashCRC {
				r = r.Read(bitsOf(rest[0], d.Hasher.CRC))
			} else {
				r = r.Step(c)
			}
			printActive(out, strconv.Quote(rest[:size]), a, r)
			rest = rest[size:]
		}
		if d.Hasher != nil {
			return d.Hasher.Hash(s)
		}
		return uint64(r.Class()), true
	})
}

// bitsOf returns a byte as the automaton of a CRC reads it.
func bitsOf(b byte, c ir.CRC) string {
	if c.RefIn {
		b = bits.Reverse8(b)
	}
	return fmt.Sprintf("%08b", b)
}

func printActive(out *bufio.Writer, after string, a *ir.Automaton, r ir.Run) {
	names := make([]string, len(r.Active))
	for i, s := range r.Active {
		if names[i] = a.Name(s); strconv.Quote(names[i]) != `"`+names[i]+`"` {
			names[i] = strconv.Quote(names[i])
		}
	}
	fmt.Fprintf(out, "%-5s {%s}", after, strings.Join(names, ", "))
	if r.Outside {
		out.WriteString(" outside the alphabet")
	}
	out.WriteByte('\n')
}
