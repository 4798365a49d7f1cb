// This program compares the lexer JSON with encoding/json.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

var rng = rand.New(rand.NewPCG(1, 2))

func join(most int, pieces ...string) (text string) {
	for range rng.IntN(most + 1) {
		text += pieces[rng.IntN(len(pieces))]
	}
	return text
}

func text() string {
	return join(30, "a", "word ", "é", "世界", "😀", "\"", "\\", "\n", "\x00", "\x7f", "<", "\ufffd")
}

func value(depth int) any {
	switch choice := rng.IntN(4 + 2*min(depth, 2)); {
	case choice == 0:
		return []any{true, false, nil}[rng.IntN(3)]
	case choice == 1:
		return rng.Int64() >> rng.IntN(64)
	case choice == 2:
		return rng.NormFloat64() * math.Pow10(rng.IntN(60)-30)
	case choice == 3:
		return text()
	case choice%2 == 0:
		list := []any{}
		for range rng.IntN(5) {
			list = append(list, value(depth-1))
		}
		return list
	}
	object := map[string]any{}
	for range rng.IntN(5) {
		object[text()] = value(depth - 1)
	}
	return object
}

func kindOf(t json.Token) JSONKind {
	switch t.(type) {
	case json.Number:
		return JSONNumber
	case string:
		return JSONString
	}
	return map[json.Token]JSONKind{
		nil: JSONNull, true: JSONTrue, false: JSONFalse,
		json.Delim('{'): JSONLBrace, json.Delim('}'): JSONRBrace, json.Delim('['): JSONLBracket, json.Delim(']'): JSONRBracket,
	}[t]
}

// compare follows a decoder, which does not give commas and colons.
func compare(src []byte) {
	l, d := NewJSONLexer(src), json.NewDecoder(bytes.NewReader(src))
	d.UseNumber()
	for t := range l.All() {
		if text := string(l.Text(t)); t.Kind == JSONComma && text == "," || t.Kind == JSONColon && text == ":" {
			continue
		}
		if want, err := d.Token(); err != nil || t.Kind != kindOf(want) || t.End != int(d.InputOffset()) || t.Kind > JSONComma && !json.Valid(l.Text(t)) {
			fmt.Printf("got %v, want %v to %d (%v) in %s\n", t, want, d.InputOffset(), err, src)
			return
		}
	}
	if want, err := d.Token(); err == nil {
		fmt.Printf("the lexer ends before %v in %s\n", want, src)
	}
}

func main() {
	for range 500 {
		src, err := json.MarshalIndent(value(5), join(1, "\r"), join(5, " ", " ", " ", "\t"))
		if err != nil {
			panic(err)
		}
		compare(src)
	}
	// A text is one value for both, or for neither.
	for i := range 100_000 {
		text := join(6, strings.Fields("0 1 23 - + . e E true null")...)
		if i%2 == 0 {
			text = `"` + join(6, "a", "é", `\`, `\`, "u", "/", "n", "'", "00", "d8", "Fg", `"`, "\t", "\x1f", " ", "\x7f") + `"`
		}
		t := NewJSONStringLexer(text).Next()
		if one := t.Kind > JSONError && t.End == len(text); one != json.Valid([]byte(text)) {
			fmt.Printf("%q: got %v\n", text, t)
		}
	}
	fmt.Println("ok")
}
