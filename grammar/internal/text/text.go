// Package text is the one place where the bytes of a file become text, however
// an editor saved them. Every format that fac reads goes through it.
package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/fac-lang/fac/ir"
)

// Decode returns the text of a file as UTF-8, with no byte-order mark and with
// every line end a newline. The result may be data itself.
func Decode(file string, data []byte) ([]byte, error) {
	if bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff}) {
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if utf8.Valid(data) {
		return data, nil
	}
	for i := 0; ; {
		c, size := utf8.DecodeRune(data[i:])
		if c == utf8.RuneError && size == 1 {
			return nil, At(file, data, i).Errorf("the byte 0x%02X is not UTF-8; the file seems to be in a legacy code page such as Windows-1252, so save it as UTF-8", data[i])
		}
		i += size
	}
}

// At returns the place of an offset in decoded text, in linear time.
func At(file string, text []byte, offset int) ir.Pos {
	start := bytes.LastIndexByte(text[:offset], '\n') + 1
	line, _, _ := bytes.Cut(text[start:], []byte("\n"))
	return ir.Pos{File: file, Line: 1 + bytes.Count(text[:start], []byte("\n")), Col: 1 + utf8.RuneCount(text[start:offset]), Text: string(line)}
}

// Lookalike names a character that word processors put in place of a plain
// one, and says what to type instead. It returns "" for any other.
func Lookalike(c rune) string {
	switch c {
	case '“', '”', '„', '‘', '’':
		return `a curly quote; type a straight one (") instead`
	case '\u00a0', '\u202f':
		return "a no-break space; type a plain space instead"
	}
	return ""
}
