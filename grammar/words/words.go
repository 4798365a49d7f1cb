// Package words reads word lists: one word on each line.
//
// Spaces and tabs around a word are no part of it, and a blank line is no word.
// Everything else is kept as written, so a word may hold spaces, apostrophes
// and accents. Whatever makes a word differ from what it looks like on the
// screen is reported, once for each cause, at the first place where it occurs.
package words

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fac-lang/fac/grammar/internal/text"
	"github.com/fac-lang/fac/ir"
)

// Read returns the words of a list in the order written, repeats included. It
// returns none if a diagnostic is an error.
func Read(file string, data []byte) ([]string, ir.Diagnostics) {
	data, err := text.Decode(file, data)
	if err != nil {
		return nil, text.Diagnostics(err)
	}
	all := string(data)
	words := make([]string, 0, min(strings.Count(all, "\n")+1, len(all)/2+1))
	var found findings
	for start, end := 0, 0; start < len(all); start = end + 1 {
		plain := true
		for end = start; end < len(all) && all[end] != '\n'; end++ {
			if all[end] <= ' ' || all[end] > '~' {
				plain = false
			}
		}
		word := all[start:end]
		if !plain {
			word = found.inspect(word, start)
		}
		if word != "" {
			words = append(words, word)
		}
	}
	ds := found.diagnostics(file, data)
	if ds.Err() != nil {
		return nil, ds
	}
	if len(words) == 0 {
		ds = append(ds, ir.Pos{File: file}.Errorf("the list has no words").WithSeverity(ir.Warning))
	}
	return words, ds
}

// A cause is a kind of thing that is reported.
type cause struct {
	severity ir.Severity
	message  string
}

// A finding is where a cause first occurs, and on how many lines.
type finding struct {
	cause
	offset, lines, lastLine int
}

type findings []finding

// maxCauses keeps the report on a file that is no word list short.
const maxCauses = 20

func (fs *findings) add(line, column int, c cause) {
	i := slices.IndexFunc(*fs, func(f finding) bool { return f.cause == c })
	switch {
	case i >= 0 && (*fs)[i].lastLine != line:
		(*fs)[i].lines++
		(*fs)[i].lastLine = line
	case i < 0 && (len(*fs) < maxCauses || c.severity == ir.Error && len(*fs) < 2*maxCauses):
		*fs = append(*fs, finding{c, line + column, 1, line})
	}
}

// inspect returns the word on the line that starts at an offset.
func (fs *findings) inspect(line string, offset int) string {
	word := strings.Trim(line, " \t")
	if word == "" {
		return ""
	}
	indent := strings.Index(line, word)
	if len(word) < len(line) {
		column := 0
		if indent == 0 {
			column = len(word)
		}
		fs.add(offset, column, cause{ir.Warning, "spaces around a word are not part of it"})
	}
	for i, c := range word {
		if cause, ok := suspect(c, i == 0 || i+utf8.RuneLen(c) == len(word)); ok {
			fs.add(offset, indent+i, cause)
		}
	}
	if i := norm.NFC.QuickSpanString(word); i < len(word) && utf8.RuneCountInString(norm.NFC.String(word)) < utf8.RuneCountInString(word) {
		fs.add(offset, indent+i, cause{ir.Warning, "an accent is stored apart from its letter (NFD), so the word will not match the usual, composed spelling"})
	}
	return word
}

// suspect says what is wrong with a character inside a word, or at its edge.
func suspect(c rune, edge bool) (cause, bool) {
	switch {
	case c >= ' ' && c <= '~' || unicode.IsLetter(c):
		return cause{}, false
	case c == '\u200c' || c == '\u200d' || c >= '\U000e0020' && c <= '\U000e007f':
		return cause{}, false // joiners and tags spell Persian, the Indic scripts and emoji
	case c == '\t':
		return cause{ir.Warning, "a tab is kept as part of the word; if the file has columns, keep only the words"}, true
	case c >= '‘' && c <= '‟':
		return cause{ir.Warning, "a curly quote is kept as part of the word, and will not match a straight one"}, true
	case c == utf8.RuneError:
		return cause{ir.Warning, "a replacement character (U+FFFD), which a failed conversion leaves, is kept as part of the word"}, true
	case unicode.IsControl(c):
		return cause{ir.Error, fmt.Sprintf("a control character (%U); delete it", c)}, true
	case !unicode.In(c, unicode.Z, unicode.Cf):
		return cause{}, false
	case edge || !unicode.In(c, unicode.Zs, unicode.Cf):
		return cause{ir.Error, text.Lookalike(c)}, true
	}
	name, _, _ := strings.Cut(text.Lookalike(c), ";")
	return cause{ir.Warning, name + " is kept as part of the word, so the word will not match as it is usually typed"}, true
}

func (fs findings) diagnostics(file string, data []byte) ir.Diagnostics {
	var ds ir.Diagnostics
	for _, f := range fs {
		if f.lines > 1 {
			f.message += fmt.Sprintf(" (the first of %d lines)", f.lines)
		}
		ds = append(ds, ir.Diagnostic{Pos: text.At(file, data, f.offset), Severity: f.severity, Message: f.message})
	}
	return ds
}
