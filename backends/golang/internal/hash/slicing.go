package hash

import (
	"fmt"
	"strings"
)

const (
	// stride is how many bytes a step of the table loop takes. Their tables
	// fill 32 KiB at the most, which is a first-level cache.
	stride = 16

	// A braid has so many strands, which take so many bytes each in turn. No
	// strand waits for another, and their tables leave room in that cache for
	// the input. The method is Kadatch and Jenkins's.
	strands, strandSize = 3, 12
)

// Tables is the literal whose entry [k][b] is the register after the byte b and
// k zero bytes.
func (c crc) Tables() string { return c.tables(0, stride) }

// BraidTables is like Tables, with the bytes of the other strands as more zeros.
func (c crc) BraidTables() string { return c.tables((strands-1)*strandSize, strandSize) }

func (c crc) tables(zeros, count int) string {
	m, text := modulusOf(c.CRC), "{\n"
	for k := range count {
		row := make([]uint64, 256)
		for bit := 1; bit < len(row); bit *= 2 {
			register := inputOrder(c.CRC, m.shift(inputOrder(c.CRC, uint64(bit)), 8*(1+zeros+k)))
			for b := range bit {
				row[bit+b] = row[b] ^ register
			}
		}
		text += c.literal(row) + ",\n"
	}
	return text + "}"
}

// Step returns the statements that take n bytes, from b[at] on, into a register.
// They keep the wait for it short: the bytes that it does not reach are summed
// first, and the others in pairs. Up to eight bytes are loaded as one word and
// the rest singly, which shares the work between loads and arithmetic.
func (c crc) Step(register string, at, n int) string {
	wordType := fmt.Sprint("uint", max(8*min(n, 8), c.Bits))
	var loads, early, late []string
	for i := range n {
		entry := func(index string) string { return fmt.Sprintf("t[%d][%s]", n-1-i, index) }
		input, shift := fmt.Sprintf("b[%d]", at+i), ""
		if i > 0 {
			shift = fmt.Sprint(">>", 8*i)
		}
		switch {
		case i >= 8:
			early = append(early, entry(input))
			continue
		case i >= c.Bits/8:
			early = append(early, entry("byte(w"+shift+")"))
		default:
			late = append(late, entry("byte("+register+shift+")"))
		}
		loads = append(loads, wordType+"("+input+")"+strings.ReplaceAll(shift, ">", "<"))
	}
	if 8*n < c.Bits {
		early = append(early, fmt.Sprintf("%s>>%d", register, 8*n))
	}

	text := fmt.Sprintf("%s ^= %s\n", register, join(loads, " | ", 4))
	if wordType != c.Type {
		text = fmt.Sprintf("w := %s\n%s ^= %s(w)\n", join(loads, " | ", 4), register, c.Type)
	}
	if len(late) < 8 || n < stride {
		return text + register + " = " + join(append(early, late...), " ^ ", 4)
	}
	text += "rest := " + join(early, " ^ ", 4) + "\n"
	for i := range 4 {
		text += fmt.Sprintf("x%d := %s ^ %s\n", i, late[2*i], late[2*i+1])
	}
	return text + register + " = rest ^ x0 ^ x1 ^ (x2 ^ x3)"
}

// join puts an operator between terms, so many to a line.
func join(terms []string, operator string, perLine int) string {
	var text strings.Builder
	for i, term := range terms {
		if i > 0 {
			text.WriteString(operator)
			if i%perLine == 0 {
				text.WriteByte('\n')
			}
		}
		text.WriteString(term)
	}
	return text.String()
}
