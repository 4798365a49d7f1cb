package stdlib

import (
	"encoding/json"
	"errors"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
	"testing"
)

// spelled reports whether strconv had nothing against a number but its size.
func spelled[T uint64 | float64](_ T, err error) bool { return !errors.Is(err, strconv.ErrSyntax) }

// digits takes one digit at a time, since strconv stops at an overflow.
func digits(base int) oracle {
	return func(s string) bool {
		return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return !spelled(strconv.ParseUint(string(c), base, 8)) })
	}
}

func prefixed(prefix string, base int) oracle {
	return func(s string) bool { return len(s) > 2 && strings.EqualFold(s[:2], prefix) && digits(base)(s[2:]) }
}

// goToken accepts what go/scanner reads as one token of a kind.
func goToken(kind token.Token) oracle {
	return func(s string) bool {
		var sc scanner.Scanner
		sc.Init(token.NewFileSet().AddFile("", -1, len(s)), []byte(s), nil, scanner.ScanComments)
		_, got, text := sc.Scan()
		return got == kind && text == s && sc.ErrorCount == 0
	}
}

func TestNumber(t *testing.T) {
	signedFloat := func(s string) bool {
		return spelled(strconv.ParseFloat(s, 64)) && !strings.ContainsAny(s, "xXnN_")
	}
	float := func(s string) bool { return signedFloat(s) && s[0] != '+' && s[0] != '-' }
	compare(t, "std/number", map[string]oracle{
		"Digits":    digits(10),
		"HexDigits": digits(16),
		"Int":       digits(10),
		"SignedInt": func(s string) bool {
			_, err := strconv.Atoi(s)
			return err == nil || errors.Is(err, strconv.ErrRange) && digits(10)(s[1:])
		},
		"Natural":     func(s string) bool { return digits(10)(s) && json.Valid([]byte(s)) },
		"Decimal":     func(s string) bool { return float(s) && !strings.ContainsAny(s, "eE") },
		"Float":       float,
		"SignedFloat": signedFloat,
		"Hex":         prefixed("0x", 16),
		"Octal":       prefixed("0o", 8),
		"Binary":      prefixed("0b", 2),
		"JSON":        func(s string) bool { return json.Valid([]byte(s)) && signedFloat(s) },
		"GoInt":       goToken(token.INT),
		"GoFloat":     goToken(token.FLOAT),
		"GoImaginary": func(s string) bool {
			// The scanner leaves the 2 of 0b2i for the type checker to find.
			return goToken(token.IMAG)(s) && (goToken(token.INT)(s[:len(s)-1]) || !strings.ContainsAny(s[1:2], "bBoO"))
		},
	}, "Inf", "NaN", "0x1p-2", "1_000.5", "0_7", "0b1_0", "0x_1.8p+1_0i", "-0.5E+7")
}
