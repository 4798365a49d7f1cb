package stdlib

import (
	"encoding/csv"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fac-lang/fac/ir"
)

var quotedPart = regexp.MustCompile(`"[^"]*"`)

// records is encoding/csv, less the differences that csv.fa states.
func records(s string) (all [][]string, ok bool) {
	r := csv.NewReader(strings.NewReader(s))
	r.FieldsPerRecord = -1
	all, err := r.ReadAll()
	return all, err == nil && !unquotedHas(strings.ReplaceAll(s, "\r\n", "\n"), "\r")
}

func unquotedHas(s, chars string) bool {
	return strings.ContainsAny(quotedPart.ReplaceAllString(s, ""), chars)
}

func TestCSV(t *testing.T) {
	without := func(chars string) oracle {
		return wellFormed(func(s string) bool {
			_, ok := records(s)
			return ok && !unquotedHas(s, chars)
		})
	}
	compare(t, "std/csv", map[string]oracle{"Field": without(",\n"), "Record": without("\n"), "File": without("")},
		"a,\"b\"\"\r\n\",\r\n\n1,2", "a\rb")
}

func TestCSVLexer(t *testing.T) {
	p, random := compile(t, "std/csv"), rand.New(rand.NewPCG(4, 4))
	lexer := find(t, p, "Lexer").Lexer
	for _, s := range mutations(random, sample(random, find(t, p, "File").Matcher.Chars, 500), 10) {
		s = strings.ToValidUTF8(s, "?")
		want, wantOK := records(s)
		if got, ok := lexRecords(lexer, s); ok != wantOK || ok && !cmp.Equal(got, want) {
			t.Fatalf("%q: the tokens give %q, %t; encoding/csv gives %q, %t", s, got, ok, want, wantOK)
		}
	}
}

// lexRecords builds records from tokens as encoding/csv would.
func lexRecords(l *ir.Lexer, s string) (all [][]string, ok bool) {
	unquote := strings.NewReplacer(`""`, `"`, "\r\n", "\n")
	record, last := []string{""}, "Newline"
	for token := range l.Tokens(s) {
		kind, text := l.Kinds[token.Kind].Name, s[token.Start:token.End]
		switch {
		case kind == "Comma":
			record = append(record, "")
		case kind == "Newline":
			if last != "Newline" {
				all, record = append(all, record), []string{""}
			}
		case kind == "Error" || last == "Bare" || last == "Quoted":
			return nil, false
		case kind == "Quoted":
			record[len(record)-1] = unquote.Replace(text[1 : len(text)-1])
		default:
			record[len(record)-1] = text
		}
		last = kind
	}
	if last != "Newline" {
		all = append(all, record)
	}
	return all, true
}
