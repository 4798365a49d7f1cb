package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fac-lang/fac/backends/packed"
	"github.com/fac-lang/fac/compiler"
)

func TestRun(t *testing.T) {
	for _, c := range []struct{ text, prefix, want string }{
		{"The quick brown fox jumped over the lazy dog.", "", ""},
		{"The quick borwn fox", "", "1:11: borwn (brown?)\n"},
		{"I recieve\na naïve cafe, zzz", "", "1:3: recieve (receive?)\n2:9: cafe (café, came?)\n2:15: zzz\n"},
		{"Speling wordss, spellin", "", "1:1: Speling (spelling?)\n1:9: wordss (words?)\n1:17: spellin (spelling?)\n"},
		{"", "spel", "spell\nspelled\nspelling\nspells\n"},
	} {
		var out strings.Builder
		if err := run(&out, strings.NewReader(c.text), c.prefix); err != nil || out.String() != c.want {
			t.Errorf("%q with prefix %q gives %q, %v; want %q", c.text, c.prefix, out.String(), err, c.want)
		}
	}
}

func TestDictionaryIsFresh(t *testing.T) {
	p, err := compiler.Compile(t.Context(), "spell.fa", nil, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if fresh, err := packed.Encode(p); err != nil || !bytes.Equal(fresh, data) {
		t.Errorf("spell.fab is stale; run go generate (error: %v)", err)
	}
}
