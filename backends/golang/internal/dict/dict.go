// Package dict generates Go for large dictionaries.
//
// A table with a cell for each state and byte would be mostly empty, and slow
// to compile. Instead the byte-level DFA goes into a string constant as the
// transition lists of the packed format, at a few bytes for each transition,
// beside a small function that steps through them.
package dict

import (
	_ "embed"
	"fmt"
	"slices"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/internal/list"
	"github.com/fac-lang/fac/ir"
)

const (
	// minCells is the size of table from which lists are worth their slower
	// steps: such a table takes a mebibyte, and misses the cache on most steps.
	minCells = 1 << 19

	// minSparsity is the fewest cells for each transition that make lists
	// clearly smaller than a table.
	minSparsity = 4

	// padding lets the generated code load eight bytes at any place in the lists.
	padding = 7
)

//go:embed dict.tmpl
var source string

var templates = template.Must(template.New("").Parse(source))

// Match plans the function MatchName for a matcher whose DFA is large and
// sparse. It reports false for any other, and for a classifier.
func Match(d *ir.Decl) (code.Plan, bool) {
	a := d.Matcher.Bytes
	if a == nil || len(a.Start) != 1 || d.Matcher.Chars.Labels != nil {
		return code.Plan{}, false
	}
	if cells := int64(a.States()) * int64(len(a.Symbols)); cells < max(minCells, minSparsity*int64(len(a.Edges))) {
		return code.Plan{}, false
	}
	l := list.New(a)
	if l == nil {
		return code.Plan{}, false
	}
	return plan("match", "transition lists", l, a.Symbols), true
}

// Perfect plans NameLen, IndexName and WordName for a perfect hasher of any
// language that is not empty.
func Perfect(d *ir.Decl) code.Plan {
	l, symbols := list.NewCounted(d.Hasher.Bytes)
	if l == nil {
		return code.Plan{Summary: "too large", Write: func(*code.File) error {
			return d.Pos.Errorf("%s has too many transitions to write as Go", d.Name)
		}}
	}
	return plan("perfect", "counted transition lists", l, symbols)
}

// A dictionary is what the templates are filled in from.
type dictionary struct {
	*list.List
	Name, Private, Text string

	// Constant expressions for strings.
	Lists    string
	SymbolOf string // of each byte
	CodeOf   string // of each byte
	Coded    string // the symbol of each code
	Lowest   string // the lowest byte of each symbol
}

func plan(name, form string, l *list.List, symbols []ir.Set) code.Plan {
	return code.Plan{Summary: fmt.Sprintf("%s of %d bytes", form, len(l.Data)), Write: func(f *code.File) error {
		// If any byte has no symbol, there are fewer than 256.
		symbolOf := slices.Repeat([]byte{byte(len(symbols))}, 256)
		var codeOf, coded, lowest []byte
		for symbol, set := range symbols {
			lowest = append(lowest, byte(set[0].Lo))
			for _, r := range set {
				for b := r.Lo; b <= r.Hi; b++ {
					symbolOf[b] = byte(symbol)
				}
			}
		}
		for _, symbol := range symbolOf {
			codeOf = append(codeOf, l.Code(int32(symbol)))
		}
		for _, symbol := range l.Codes {
			coded = append(coded, byte(symbol))
		}
		f.Import("strings")
		return templates.ExecuteTemplate(f, name, dictionary{
			List: l, Name: f.Name(), Private: f.Private(""), Text: code.Text,
			Lists: code.String(slices.Concat(l.Data, make([]byte, padding))), SymbolOf: code.String(symbolOf), CodeOf: code.String(codeOf),
			Coded: code.String(coded), Lowest: code.String(lowest),
		})
	}}
}
