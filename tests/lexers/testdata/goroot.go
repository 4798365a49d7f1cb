// This program compares the lexer Go with go/scanner, on random literals and on
// files. Its arguments are a folder, and one in how many of its files to read.
package main

import (
	"bytes"
	"fmt"
	"go/constant"
	"go/scanner"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// kinds has the constants of go/token that do not print as their kind's name.
var kinds = map[token.Token]GoKind{
	token.ADD: GoAdd, token.SUB: GoSub, token.MUL: GoMul, token.QUO: GoQuo, token.REM: GoRem,
	token.AND: GoAnd, token.OR: GoOr, token.XOR: GoXor, token.SHL: GoShl, token.SHR: GoShr, token.AND_NOT: GoAndNot,
	token.ADD_ASSIGN: GoAddAssign, token.SUB_ASSIGN: GoSubAssign, token.MUL_ASSIGN: GoMulAssign,
	token.QUO_ASSIGN: GoQuoAssign, token.REM_ASSIGN: GoRemAssign, token.AND_ASSIGN: GoAndAssign,
	token.OR_ASSIGN: GoOrAssign, token.XOR_ASSIGN: GoXorAssign, token.SHL_ASSIGN: GoShlAssign,
	token.SHR_ASSIGN: GoShrAssign, token.AND_NOT_ASSIGN: GoAndNotAssign,
	token.LAND: GoLAnd, token.LOR: GoLOr, token.ARROW: GoArrow, token.INC: GoInc, token.DEC: GoDec,
	token.EQL: GoEql, token.LSS: GoLss, token.GTR: GoGtr, token.ASSIGN: GoAssign, token.NOT: GoNot,
	token.NEQ: GoNeq, token.LEQ: GoLeq, token.GEQ: GoGeq, token.DEFINE: GoDefine, token.ELLIPSIS: GoEllipsis,
	token.LPAREN: GoLParen, token.LBRACK: GoLBrack, token.LBRACE: GoLBrace, token.COMMA: GoComma, token.PERIOD: GoPeriod,
	token.RPAREN: GoRParen, token.RBRACK: GoRBrack, token.RBRACE: GoRBrace,
	token.SEMICOLON: GoSemicolon, token.COLON: GoColon, token.TILDE: GoTilde,
}

// scan returns the tokens that go/scanner finds, and whether all are valid. It
// drops carriage returns from some literals, so those ends are unknown.
func scan(src []byte) (tokens []GoToken, valid bool) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, scanner.ScanComments)
	for {
		pos, tok, text := s.Scan()
		if tok == token.SEMICOLON && text != ";" {
			continue
		}
		if text == "" && tok != token.EOF {
			text = tok.String()
		}
		t := GoToken{byToken[tok], file.Offset(pos), file.Offset(pos) + len(text)}
		if bytes.IndexByte(src[t.Start:min(t.End+1, len(src))], '\r') >= 0 {
			t.End = -1
		}
		if tokens = append(tokens, t); tok == token.EOF {
			return tokens, s.ErrorCount == 0
		}
	}
}

var byToken [256]GoKind

func init() {
	for tok := range token.Token(len(byToken)) {
		byToken[tok] = kinds[tok]
		for kind := GoEOF; kind <= GoTilde; kind++ {
			if strings.EqualFold(kind.String(), tok.String()) {
				byToken[tok] = kind
			}
		}
	}
}

func compare(name string, src []byte, want []GoToken) {
	l, s := NewGoLexer(src), NewGoScanner(bytes.NewReader(src))
	s.Buffer(nil, len(src)+1)
	for _, w := range want {
		got := l.Next()
		if w.End < 0 {
			w.End = got.End
		}
		if s.Scan(); got != w || s.Token() != w {
			fmt.Printf("%s: got %v, and %v from a stream, want %v\n", name, got, s.Token(), w)
			return
		}
	}
}

func main() {
	every, _ := strconv.Atoi(os.Args[2])
	seen, files := 0, 0
	err := filepath.WalkDir(os.Args[1]+string(filepath.Separator), func(path string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		if seen++; seen%every != 0 {
			return nil
		}
		src, err := os.ReadFile(path)
		if want, valid := scan(src); valid {
			compare(path, src, want)
			files++
		}
		return err
	})
	if err != nil || files < 1000/every {
		fmt.Println(files, "files, then", err)
	}

	// A text is one token for both, or for neither.
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 100_000 {
		pieces := strings.Fields([]string{
			"0 0 1 7 8 _ . e E p + - x X b o i f 0x",
			`a é \ \ n ' " x u U 00 0010 0011 d8 ff 3 4 7`,
		}[i%2])
		var text string
		for range 1 + rng.IntN(7) {
			text += pieces[rng.IntN(len(pieces))]
		}
		if quote := []string{"", "'", "", `"`}[i%4]; quote != "" {
			text = quote + text + quote
		}
		want, valid := scan([]byte(text))
		if want[0].Kind == GoImag && constant.MakeFromLiteral(text, token.IMAG, 0).Kind() == constant.Unknown {
			valid = false // go/scanner overlooks the bad digit in 0b2i
		}
		got := NewGoStringLexer(text).Next()
		if one := valid && len(want) == 2; one && got != want[0] || !one && got.Kind != GoError && got.End == len(text) {
			fmt.Printf("%s: got %v, want %v, valid %v\n", text, got, want, valid)
		}
	}
	fmt.Println("ok")
}
