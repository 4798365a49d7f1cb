package hash

import (
	"errors"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"math/bits"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/ir"
)

// planCRC writes slicing-by-16, Kounavis and Berry's widening of Sarwate's
// table: by linearity, the register after a block is the sum of what each byte
// alone would leave. Long inputs go a faster way, which depends on the model.
func planCRC(d *ir.Decl) code.Plan {
	c := newCRC(d)
	summary := "slicing-by-16"
	switch {
	case c.Library != nil:
		summary += "; hash/crc32 for long inputs"
	case c.Multiple != nil:
		summary += fmt.Sprintf("; division by a multiple of %d terms for long inputs", len(c.Multiple.terms)+1)
	case c.Braided():
		summary += "; a braid for long inputs"
	}
	if c.Asm {
		summary = "carry-less folding on amd64; else " + summary
	}
	return code.Plan{Summary: summary, Write: c.write}
}

func (c crc) write(f *code.File) error {
	c.names = namesOf(f)
	f.Import("encoding/binary", "errors", "hash")
	if len(c.reorderings()) > 0 {
		f.Import("math/bits")
	}
	if c.Library != nil {
		f.Import("hash/crc32", "sync")
	}
	err := templates.ExecuteTemplate(f, "crc.tmpl", c)
	if c.Asm {
		err = errors.Join(err, writeFolding(f, c))
	}
	return err
}

// A library is a polynomial for which hash/crc32 uses special instructions.
type library struct {
	Table    string // an expression for its table
	Shortest int    // the length from which that beats slicing
}

func libraryOf(c ir.CRC) *library {
	if c.Width != 32 || !c.RefIn {
		return nil
	}
	switch bits.Reverse32(uint32(c.Poly)) {
	case crc32.IEEE:
		return &library{"crc32.IEEETable", 64}
	case crc32.Castagnoli:
		return &library{"crc32.MakeTable(crc32.Castagnoli)", 32}
	}
	return nil
}

// A crc is a model as the templates see it.
type crc struct {
	names
	ir.CRC
	Type string // of a value and of the register
	Bits int    // the size of that type
	Asm  bool

	// At most one of these takes long inputs.
	Library  *library
	Multiple *multiple
}

func newCRC(d *ir.Decl) crc {
	c := crc{CRC: d.Hasher.CRC, Asm: d.With&ir.WithAsm != 0}
	c.Bits = max(8, 1<<bits.Len(uint(c.Width-1)))
	c.Type, c.Library = code.UintType(c.Mask()), libraryOf(c.CRC)
	if c.Library == nil && !c.Braided() {
		c.Multiple = sparseMultiple(modulusOf(c.CRC), c.Width)
	}
	return c
}

// Braided reports whether long inputs go to a braid. Polynomials so wide have
// no multiples that are both short and sparse.
func (c crc) Braided() bool { return c.Bits == 64 }

// Mask has a bit set for each bit of a value.
func (c crc) Mask() uint64 { return ^uint64(0) >> (64 - c.Width) }

// Top is the number of a value's highest bit.
func (c crc) Top() int { return c.Width - 1 }

// Size is the length of a value in bytes.
func (c crc) Size() int { return (c.Width + 7) / 8 }

// SumBits tells hash.Hash32 from hash.Hash64.
func (c crc) SumBits() int { return max(32, c.Bits) }

// SumSize is SumBits in bytes.
func (c crc) SumSize() int { return c.SumBits() / 8 }

// Hex writes a number with as many digits as a value has.
func (c crc) Hex(v uint64) string { return fmt.Sprintf("0x%0*x", (c.Width+3)/4, v) }

// Empty is the value of no input.
func (c crc) Empty() uint64 { return outputOrder(c.CRC, c.Init<<(64-c.Width)) ^ c.XorOut }

// First is the register before any input.
func (c crc) First() uint64 { return inputOrder(c.CRC, c.Init<<(64-c.Width)) }

// Check is the catalogue's test value.
func (c crc) Check() uint64 {
	value, _ := (&ir.Hasher{Kind: ir.HashCRC, Machine: ir.Machine{Chars: c.Automaton()}, CRC: c.CRC}).Hash("123456789")
	return value
}

// Magic begins a marshalled state, and tells one model's from another's.
func (c crc) Magic() string {
	h := fnv.New64a()
	fmt.Fprint(h, c.Width, c.Poly, c.Init, c.XorOut, c.RefIn, c.RefOut)
	return fmt.Sprintf("crc:%016x", h.Sum64())
}

// reorderings lists the functions of math/bits that take a register from input
// order to output order, apart from a shift. Each is its own inverse, and they
// commute.
func (c crc) reorderings() []string {
	var functions []string
	if !c.RefIn && c.Bits > 8 {
		functions = append(functions, "ReverseBytes")
	}
	if c.RefIn != c.RefOut {
		functions = append(functions, "Reverse")
	}
	return functions
}

func (c crc) reorder(x string) string {
	for _, function := range c.reorderings() {
		x = fmt.Sprintf("bits.%s%d(%s)", function, c.Bits, x)
	}
	return x
}

// Value is an expression for the CRC that the register r stands for.
func (c crc) Value(r string) string {
	r = c.reorder(r)
	if !c.RefOut && c.Width < c.Bits {
		r += fmt.Sprintf(" >> %d", c.Bits-c.Width)
	}
	if c.XorOut != 0 {
		r += " ^ " + c.Hex(c.XorOut)
	}
	return r
}

// Register is the inverse of Value. It ignores bits above the width.
func (c crc) Register(value string) string {
	var trim string
	switch {
	case c.Width == c.Bits:
	case c.RefOut:
		trim = " & " + c.Hex(c.Mask())
	default:
		trim = fmt.Sprintf(" << %d", c.Bits-c.Width)
	}
	if c.XorOut != 0 {
		value += " ^ " + c.Hex(c.XorOut)
		if trim != "" {
			value = "(" + value + ")"
		}
	}
	return c.reorder(value + trim)
}

// Powers is the literal whose entry k is x^(8·2^k), in the order of a value.
func (c crc) Powers() string {
	m, powers := modulusOf(c.CRC), make([]uint64, 63)
	power := m.shift(1<<(64-c.Width), 8)
	for k := range powers {
		powers[k] = outputOrder(c.CRC, power)
		power = m.times(power, power, c.Width)
	}
	return c.literal(powers)
}

// OutputPoly is the polynomial in the order of a value.
func (c crc) OutputPoly() uint64 { return outputOrder(c.CRC, uint64(modulusOf(c.CRC))) }

func (c crc) literal(values []uint64) string {
	return code.Hex(values, min(16, 256/c.Bits), c.Bits/4)
}
