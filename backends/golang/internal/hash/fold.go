package hash

import (
	"errors"
	"math/bits"

	"github.com/fac-lang/fac/backends/golang/internal/code"
)

// writeFolding adds the amd64 assembly for a CRC, and the Go that stands in for
// it elsewhere.
//
// Sixteen bytes of a message can be dropped if their product with x^(8d) is
// added to those d bytes on. Reduced modulo the polynomial, that is two
// carry-less multiplications. Four or sixteen such lanes run side by side, then
// fold into one, which Barrett's method reduces to the register. The scheme is
// that of Gopal and others at Intel.
func writeFolding(f *code.File, c crc) error {
	v := folding{c}
	f.Extra(code.Assembly).Import("textflag.h")
	return errors.Join(
		templates.ExecuteTemplate(f.Extra(code.AMD64), "fold_amd64", v),
		templates.ExecuteTemplate(f.Extra(code.Portable), "fold_portable", v),
		templates.ExecuteTemplate(f.Extra(code.Assembly), "fold_asm.tmpl", v))
}

// A folding is a model as the assembly's templates see it.
type folding struct{ crc }

// A constant is 128 bits of the assembly's data.
type constant struct {
	Name      string
	Low, High uint64
}

// Constants returns all of them. The product of two reflected words comes out
// one bit short of a reflected double word, so their constants lack a factor x.
func (f folding) Constants() []constant {
	m := modulusOf(f.CRC)
	by := func(name string, bytes int) constant {
		if f.RefIn {
			return constant{name, bits.Reverse64(m.shift(1, 8*bytes+63)), bits.Reverse64(m.shift(1, 8*bytes-1))}
		}
		return constant{name, m.shift(1, 8*bytes), m.shift(1, 8*bytes+64)}
	}
	constants := []constant{by("by8", 8), by("by16", 16), by("by32", 32), by("by64", 64), by("by128", 128), by("by256", 256)}
	if f.RefIn {
		return append(constants, constant{"barrett", bits.Reverse64(1<<63 | m.reciprocal()>>1), bits.Reverse64(uint64(m) >> 1)})
	}
	return append(constants, constant{"barrett", m.reciprocal(), uint64(m)}, constant{"swap", 0x08090a0b0c0d0e0f, 0x0001020304050607})
}

// Odd reports whether the modulus has a constant term, which a reflected key
// has no room for.
func (f folding) Odd() bool { return modulusOf(f.CRC)&1 != 0 }

// A lane is the operands of a few instructions that the assembly repeats.
type lane struct {
	Swap     bool // whether bytes are reversed as they are loaded
	Register int
	Operand  int // an offset in the input, or another register
}

// Lane returns the operands for one of the assembly's templates.
func (f folding) Lane(register, operand int) lane { return lane{!f.RefIn, register, operand} }
