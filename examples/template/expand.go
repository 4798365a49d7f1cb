package main

import (
	"fmt"
	"strconv"
	"strings"
)

var filters = map[string]func(string) string{"lower": strings.ToLower, "upper": strings.ToUpper, "quote": strconv.Quote}

// expand returns a template with its variables filled in.
func expand(src string, lookup func(name string) (string, bool)) (string, error) {
	return expander{NewTemplateStringLexer(src), lookup}.text()
}

// An expander evaluates a template as it parses. The lexer's limit on open
// modes also bounds the recursion.
type expander struct {
	lexer  *TemplateStringLexer
	lookup func(name string) (string, bool)
}

// text expands the whole template, or the rest of a string.
func (e expander) text() (string, error) {
	var out strings.Builder
	for {
		switch t := e.lexer.Next(); {
		case t.Kind == TemplateText:
			out.WriteString(e.lexer.Text(t))
		case t.Kind == TemplateEscape:
			out.WriteString(e.lexer.Text(t)[1:])
		case t.Kind == TemplateOpen:
			value, err := e.code()
			if err != nil {
				return "", err
			}
			out.WriteString(value)
		case t.Kind == TemplateUnquote, t.Kind == TemplateEOF && e.lexer.Depth() == 0:
			return out.String(), nil
		default:
			return "", e.unexpected(t)
		}
	}
}

// code evaluates what follows a "${".
func (e expander) code() (string, error) {
	value, err := e.operand()
	if err != nil {
		return "", err
	}
	for t := e.lexer.Next(); t.Kind != TemplateClose; t = e.lexer.Next() {
		if t.Kind != TemplatePipe {
			return "", e.unexpected(t)
		}
		if t = e.lexer.Next(); t.Kind != TemplateName {
			return "", e.unexpected(t)
		}
		filter, ok := filters[e.lexer.Text(t)]
		if !ok {
			return "", e.errorf(t, "there is no filter %s", e.lexer.Text(t))
		}
		value = filter(value)
	}
	return value, nil
}

func (e expander) operand() (string, error) {
	switch t := e.lexer.Next(); t.Kind {
	case TemplateQuote:
		return e.text()
	case TemplateName:
		if value, ok := e.lookup(e.lexer.Text(t)); ok {
			return value, nil
		}
		return "", e.errorf(t, "%s is not set", e.lexer.Text(t))
	default:
		return "", e.unexpected(t)
	}
}

func (e expander) unexpected(t TemplateToken) error {
	if t.Kind == TemplateEOF {
		return e.errorf(t, "unclosed %s", strings.ToLower(e.lexer.Mode().String()))
	}
	return e.errorf(t, "unexpected %q", e.lexer.Text(t))
}

func (e expander) errorf(at TemplateToken, format string, args ...any) error {
	line, column := e.lexer.Position(at.Start)
	return fmt.Errorf("%d:%d: %s", line, column, fmt.Sprintf(format, args...))
}
