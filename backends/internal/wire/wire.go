// Package wire reads and writes the primitives of the packed format: numbers
// of variable length, texts, and arrays of numbers packed into bits.
package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

// The ways in which the contents of a file can be unreadable.
var (
	ErrDamaged = errors.New("the packed file is damaged")
	ErrNewer   = errors.New("the packed file needs a newer fac")
)

// A Reader takes values from the front of untrusted bytes. After its first
// failure it gives only zeros, so a caller need not check every step.
type Reader struct {
	data []byte
	err  error
}

// NewReader returns a reader of data, which it never copies.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Err returns the first failure.
func (r *Reader) Err() error { return r.err }

// Len returns the number of bytes left.
func (r *Reader) Len() int { return len(r.data) }

// Check fails with [ErrDamaged] and the given fault unless ok. It reports
// whether all is well so far.
func (r *Reader) Check(ok bool, fault string) bool {
	if !ok {
		r.fail(ErrDamaged, fault)
	}
	return r.err == nil
}

// Unknown fails with [ErrNewer], for a value that a later release may define.
func (r *Reader) Unknown(what string, value uint64) {
	r.fail(ErrNewer, fmt.Sprintf("unknown %s %d", what, value))
}

func (r *Reader) fail(kind error, detail string) {
	if r.err == nil {
		r.data, r.err = nil, fmt.Errorf("%w: %s", kind, detail)
	}
}

// Uint reads a number of variable length.
func (r *Reader) Uint() uint64 {
	v, n := binary.Uvarint(r.data)
	if !r.Check(n > 0, "a number is cut short or too long") {
		return 0
	}
	r.data = r.data[n:]
	return v
}

// Int reads a number that may not pass most.
func (r *Reader) Int(most int) int {
	v := r.Uint()
	if !r.Check(most >= 0 && v <= uint64(most), "a number is out of range") {
		return 0
	}
	return int(v)
}

// Count reads the number of items that follow. Each takes at least a byte,
// which keeps what a caller allocates for them in proportion to the file.
func (r *Reader) Count() int { return r.Int(r.Len()) }

// Flags reads a set of flags, of which only the known ones may be set.
func (r *Reader) Flags(known uint64) uint64 {
	flags := r.Uint()
	if flags&^known != 0 {
		r.Unknown("flags", flags&^known)
		return 0
	}
	return flags
}

// Bytes reads n bytes.
func (r *Reader) Bytes(n uint64) []byte {
	if !r.Check(n <= uint64(len(r.data)), "a part is longer than what holds it") {
		return nil
	}
	part := r.data[:n:n]
	r.data = r.data[n:]
	return part
}

// Block reads a length and so many bytes.
func (r *Reader) Block() []byte { return r.Bytes(r.Uint()) }

// Array reads n numbers of so many bits each.
func (r *Reader) Array(n uint64, width int) Array {
	over, size := bits.Mul64(n, uint64(width))
	if !r.Check(over == 0 && size < 1<<63 && width <= MaxWidth, "an array is too large") {
		return Array{}
	}
	return Array{r.Bytes((size + 7) / 8), uint64(width)}
}

// AppendUint appends a number of variable length that is not negative.
func AppendUint[T ~int | ~int32 | ~uint8 | ~uint64](b []byte, v T) []byte {
	return binary.AppendUvarint(b, uint64(v))
}

// AppendBlock appends the length of data, then data.
func AppendBlock[T string | []byte](b []byte, data T) []byte {
	return append(AppendUint(b, len(data)), data...)
}

// Flag returns flag if it is set, and otherwise 0.
func Flag(set bool, flag uint64) uint64 {
	if set {
		return flag
	}
	return 0
}
