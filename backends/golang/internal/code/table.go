package code

import "strconv"

// An Integer is an element of a generated table.
type Integer interface {
	~int | ~int32 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// UintType returns the narrowest unsigned type that holds largest.
func UintType(largest uint64) string {
	bits := 8
	for largest>>bits != 0 {
		bits *= 2
	}
	return "uint" + strconv.Itoa(bits)
}

// Decimal returns the braces and elements of a composite literal, so many to a line.
func Decimal[T Integer](values []T, perLine int) string {
	return literal(values, perLine, func(text []byte, v uint64) []byte { return strconv.AppendUint(text, v, 10) })
}

// Hex is like [Decimal], in hexadecimal padded to so many digits.
func Hex[T Integer](values []T, perLine, digits int) string {
	return literal(values, perLine, func(text []byte, v uint64) []byte {
		text = append(text, "0x"...)
		for i := digits - 1; i > 0 && v>>(4*i) == 0; i-- {
			text = append(text, '0')
		}
		return strconv.AppendUint(text, v, 16)
	})
}

func literal[T Integer](values []T, perLine int, appendValue func([]byte, uint64) []byte) string {
	text := []byte{'{'}
	for i, v := range values {
		if i%perLine == 0 {
			text = append(text, '\n')
		}
		text = append(appendValue(text, uint64(v)), ',')
	}
	return string(append(text, "\n}"...))
}

// String returns a constant expression for any bytes. The Go compiler takes a
// string far faster than a table of as many numbers. Lines grow with the data,
// because a long sum of strings is slow to compile too.
func String(data []byte) string {
	const hex, maxLines = "0123456789abcdef", 500
	perLine := max(32, len(data)/maxLines+1)
	text := []byte(`""`)
	for ; len(data) > 0; data = data[min(perLine, len(data)):] {
		text = append(text, " +\n\""...)
		for _, b := range data[:min(perLine, len(data))] {
			if b >= ' ' && b <= '~' && b != '"' && b != '\\' {
				text = append(text, b)
			} else {
				text = append(text, '\\', 'x', hex[b>>4], hex[b&15])
			}
		}
		text = append(text, '"')
	}
	return string(text)
}
