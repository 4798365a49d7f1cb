package hashers

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// TestCatalogue ties the catalogue to the interpreter, and TestCRCModels ties
// the interpreter to the other engines.
func TestCatalogue(t *testing.T) {
	catalogue := readCatalogue(t)
	if catalogue == nil {
		t.Skip("needs crc.tsv in $FAC_DATA")
	}
	for _, e := range catalogue {
		p, err := compiler.Compile(t.Context(), "model.fa", []byte("hasher H = "+e.source), compiler.Options{})
		switch {
		case e.Width > 64:
			if message, _, _ := strings.Cut(fmt.Sprint(err), "\n"); !strings.Contains(message, "width") || !strings.Contains(message, "64") {
				t.Errorf("%s is too wide, and the error is %v", e.name, err)
			}
		case err != nil:
			t.Errorf("%s: %v", e.name, err)
		default:
			if got, _ := p.Decls[0].Hasher.Hash("123456789"); got != e.check || p.Decls[0].Hasher.CRC != e.CRC {
				t.Errorf("%s: the check value is %#x, want %#x", e.name, got, e.check)
			}
		}
	}
}

// An entry is a model of the catalogue.
type entry struct {
	ir.CRC
	name   string
	source string // as a crc(…) expression
	check  uint64
}

// readCatalogue returns the models in $FAC_DATA/crc.tsv, or nil without it.
func readCatalogue(t *testing.T) []entry {
	folder := os.Getenv("FAC_DATA")
	data, err := os.ReadFile(filepath.Join(folder, "crc.tsv"))
	if folder == "" || err != nil {
		return nil
	}
	reader := csv.NewReader(strings.NewReader(string(data)))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var entries []entry
	for _, row := range rows[1:] {
		number := func(column int) uint64 {
			n, _ := strconv.ParseUint(row[column], 0, 64) // fails only for a model that is too wide
			return n
		}
		entries = append(entries, entry{
			ir.CRC{Width: int(number(1)), Poly: number(2), Init: number(3), RefIn: row[4] == "true", RefOut: row[5] == "true", XorOut: number(6)},
			row[0],
			fmt.Sprintf("crc(width: %s, poly: %s, init: %s, refin: %s, refout: %s, xorout: %s)", row[1], row[2], row[3], row[4], row[5], row[6]),
			number(7),
		})
	}
	return entries
}
