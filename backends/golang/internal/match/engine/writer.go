package engine

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/code"
)

// maxLiteral is the most numbers that a table spells out. The Go compiler takes
// a string constant some hundred times faster.
const maxLiteral = 1 << 13

// A Writer is a file whose tables and helpers are held back, so that the
// functions that people call come first.
type Writer struct {
	*code.File

	tail  bytes.Buffer
	names map[string]string // by part and content
	uses  map[string]int    // how many names each part has had
}

// NewWriter returns a writer for f.
func NewWriter(f *code.File) *Writer {
	return &Writer{File: f, names: map[string]string{}, uses: map[string]int{}}
}

// Printf prints to the file itself.
func (w *Writer) Printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

// Flush prints all that was held back.
func (w *Writer) Flush() { _, _ = w.tail.WriteTo(w) }

// Declare holds back the declaration that text gives for a name, and returns the
// name. A part that comes again with the same content is declared only once.
func (w *Writer) Declare(part, content string, text func(name string) string) string {
	key := part + " " + content
	if name, ok := w.names[key]; ok {
		return name
	}
	name := w.Private(part)
	if w.uses[part]++; w.uses[part] > 1 {
		name += fmt.Sprint(w.uses[part])
	}
	w.names[key] = name
	w.tail.WriteString("\n" + text(name))
	return name
}

// Comment returns a comment of one paragraph.
func Comment(text string) string {
	const width = 80
	lines := []string{"//"}
	for _, word := range strings.Fields(text) {
		if len(lines[len(lines)-1])+1+len(word) > width && len(lines[len(lines)-1]) > len("//") {
			lines = append(lines, "//")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n") + "\n"
}

// A Lookup returns the expression for an element of a table.
type Lookup func(index string) string

// Ints declares a table whose elements are read as ints. Its doc comment is its
// name, then doc.
func (w *Writer) Ints(part, doc string, values []int32, perLine int) Lookup {
	if len(values) == 0 {
		values = []int32{0}
	}
	if len(values) > maxLiteral {
		return packed(w, part, doc, "int", values)
	}
	if perLine > 40 {
		perLine = 16
	}
	name := w.Declare(part, fmt.Sprint("ints", values), func(name string) string {
		return Comment(name+" "+doc) + fmt.Sprintf("var %s = [%d]%s%s\n", name, len(values), code.UintType(uint64(slices.Max(values))), code.Decimal(values, perLine))
	})
	return func(index string) string { return "int(" + name + "[" + index + "])" }
}

// Words declares a table of uint64.
func (w *Writer) Words(part, doc string, values []uint64) Lookup {
	if len(values) == 0 {
		values = []uint64{0}
	}
	if len(values) > maxLiteral {
		return packed(w, part, doc, "uint64", values)
	}
	name := w.Declare(part, fmt.Sprint("words", values), func(name string) string {
		return Comment(name+" "+doc) + fmt.Sprintf("var %s = [%d]uint64%s\n", name, len(values), code.Hex(values, 4, 16))
	})
	return func(index string) string { return name + "[" + index + "]" }
}

// Rows declares a table of uint64 with rows of one size. It returns a statement
// that selects the row at an index, and the lookup within that row.
func (w *Writer) Rows(part, doc string, values []uint64, size int, index string) (string, Lookup) {
	if len(values) > maxLiteral {
		word := w.Words(part, doc, values)
		return fmt.Sprintf("row := %d * %s\n", size, index), func(index string) string { return word("row+" + index) }
	}
	rows := join(len(values)/size, "", func(i int) string {
		if row := values[i*size : (i+1)*size]; slices.Max(row) != 0 {
			return code.Hex(row, 4, 16) + ",\n"
		}
		return "{},\n"
	})
	name := w.Declare(part, fmt.Sprint(size, rows), func(name string) string {
		return Comment(name+" "+doc) + fmt.Sprintf("var %s = [%d][%d]uint64{\n%s}\n", name, len(values)/size, size, rows)
	})
	return fmt.Sprintf("row := &%s[%s]\n", name, index), func(index string) string { return "row[" + index + "]" }
}

// packed declares a large table, and a function that reads it.
func packed[T int32 | uint64](w *Writer, part, doc, typ string, values []T) Lookup {
	data, _ := binary.Append([]byte(typ), binary.LittleEndian, values)
	name := w.Declare(part, string(data), func(name string) string {
		return Comment(name+" "+doc) + code.Packed(name, typ, values)
	})
	return func(index string) string { return name + "(" + index + ")" }
}

// Load declares a function that reads the first eight bytes of a text as one
// word, and returns its name. The compiler makes it a single load.
func (w *Writer) Load() string {
	return w.Declare("load", "", func(name string) string {
		return fmt.Sprintf(`// %s returns the first eight bytes of s, the first lowest.
func %[1]s[T %s](s T) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
`, name, code.Text)
	})
}
