package main

import (
	"fmt"
	"io"
	"strconv"
)

func init() { yyErrorVerbose = true }

// A calculator gives the parser its tokens, and holds what the parser's actions
// need. It stops at the first error.
type calculator struct {
	lexer     *CalcStringLexer
	token     CalcToken // the last one read
	variables map[string]float64
	out       io.Writer
	err       error
}

// Lex translates the next token into goyacc's terms, in which 0 ends the input.
func (c *calculator) Lex(symbol *yySymType) int {
	if c.err != nil {
		return 0
	}
	c.token = c.lexer.Next()
	switch text := c.lexer.Text(c.token); c.token.Kind {
	case CalcNumber:
		var err error
		if symbol.value, err = strconv.ParseFloat(text, 64); err != nil {
			c.Error(text + " is too large")
		}
		return NUMBER
	case CalcName:
		symbol.token = c.token
		return NAME
	case CalcEnd:
		return END
	case CalcLiteral:
		return int(text[0])
	case CalcError:
		c.Error("unexpected " + strconv.Quote(text))
	}
	return 0
}

// Error reports a fault at the last token.
func (c *calculator) Error(message string) { c.fail(c.token, message) }

func (c *calculator) fail(at CalcToken, message string) {
	if c.err == nil {
		line, column := c.lexer.Position(at.Start)
		c.err = fmt.Errorf("%d:%d: %s", line, column, message)
	}
}

func (c *calculator) get(name CalcToken) float64 {
	value, ok := c.variables[c.lexer.Text(name)]
	if !ok {
		c.fail(name, c.lexer.Text(name)+" has no value")
	}
	return value
}

func (c *calculator) set(name CalcToken, value float64) { c.variables[c.lexer.Text(name)] = value }

func (c *calculator) print(value float64) {
	if c.err == nil {
		_, c.err = fmt.Fprintln(c.out, value)
	}
}
