package main

import (
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for _, c := range []struct{ input, output, err string }{
		{"", "", ""},
		{"side = 3; 6 * side^2\n", "54\n", ""},
		{"1-2-3 # from the left\r\n2^3^2\n\n-2^2 * (1 + .5)", "-4\n512\n-6\n", ""},
		{"größe = 1\ngröße; größe + x; 2", "1\n", "2:16: x has no value"},
		{"1 % 2", "", `1:3: unexpected "%"`},
		{"1e999", "", "1:1: 1e999 is too large"},
		{"7\n(1 +\n2)", "7\n", "2:5: syntax error: unexpected END, expecting NUMBER or NAME or '-' or '('"},
	} {
		var output strings.Builder
		var message string
		if err := run(strings.NewReader(c.input), &output); err != nil {
			message = err.Error()
		}
		if output.String() != c.output || message != c.err {
			t.Errorf("%q gives %q and the error %q, want %q and %q", c.input, &output, message, c.output, c.err)
		}
	}
}
