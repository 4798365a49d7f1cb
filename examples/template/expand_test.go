package main

import (
	"fmt"
	"strings"
	"testing"
)

func lookup(name string) (string, bool) { return "World", name == "WHO" }

func TestExpand(t *testing.T) {
	for src, want := range map[string]string{
		"": "",
		`Hello, ${"dear ${WHO}" | upper}!${* a comment *}`: "Hello, DEAR WORLD!",
		`${ WHO | lower | quote }`:                         `"world"`,
		`${"a${"b${"}"}"}\""}`:                             `ab}"`,
		`$5 "{}" \${WHO} \\ $${WHO}`:                       `$5 "{}" ${WHO} \ $World`,
		"a${* ${* ${WHO} *}\n**}b":                         "ab",
	} {
		if got, err := expand(src, lookup); got != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", src, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]string{
		"é\né ${WHAT}":               "2:5: WHAT is not set",
		"${WHO | title}":             "1:9: there is no filter title",
		"${}":                        `1:3: unexpected "}"`,
		"${WHO + 1}":                 `1:7: unexpected "+"`,
		"${WHO":                      "1:6: unclosed code",
		`${"${WHO}`:                  "1:10: unclosed string",
		"${* ${* *}":                 "1:11: unclosed comment",
		strings.Repeat(`${"`, 10000): `1:1537: unexpected "${"`,
	} {
		if _, err := expand(src, lookup); fmt.Sprint(err) != want {
			t.Errorf("%.40q gives the error %v, want %s", src, err, want)
		}
	}
}
