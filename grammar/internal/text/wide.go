package text

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// A wide is an encoding whose units are more than a byte.
type wide struct {
	name  string
	size  int
	order binary.ByteOrder
}

// UTF-32 comes first, because its little-endian mark begins with UTF-16's.
var wides = []wide{
	{"UTF-32", 4, binary.LittleEndian},
	{"UTF-32", 4, binary.BigEndian},
	{"UTF-16", 2, binary.LittleEndian},
	{"UTF-16", 2, binary.BigEndian},
}

func (w wide) unit(data []byte) rune {
	if w.size == 2 {
		return rune(w.order.Uint16(data))
	}
	return rune(w.order.Uint32(data))
}

// detectWide finds the encoding by its mark, or else by how the file begins.
func detectWide(data []byte) (wide, bool) {
	for _, w := range wides {
		if len(data) >= w.size && w.unit(data) == '\ufeff' {
			return w, true
		}
	}
	const sampleSize = 4096 // some lines of any file
	sample := data[:min(len(data), sampleSize)]
	if bytes.IndexByte(sample, 0) < 0 {
		return wide{}, false
	}
	best, most := wide{}, 0
	for _, w := range wides {
		if n := w.evidence(sample); n > most {
			best, most = w, n
		}
	}
	return best, most > 0
}

// evidence counts the ASCII characters of a sample, or returns 0 if the sample
// does not read as text. Almost any bytes are some UTF-16, so they must also
// be mostly ASCII, or have their line ends where whole units fall.
func (w wide) evidence(sample []byte) int {
	ascii, ends := 0, 0
	for rest := sample; len(rest) >= w.size; rest = rest[w.size:] {
		switch c := w.unit(rest); {
		case c == '\n' || c == '\r':
			ascii, ends = ascii+1, ends+1
		case c < ' ' && c != '\t' || c > utf8.MaxRune:
			return 0
		case c < utf8.RuneSelf:
			ascii++
		}
	}
	if 2*ascii > len(sample)/w.size || 2*ends > bytes.Count(sample, []byte{'\n'})+bytes.Count(sample, []byte{'\r'}) {
		return ascii
	}
	return 0
}

// decode returns data as UTF-8, up to the first damage if it is not whole.
func (w wide) decode(data []byte) (text []byte, whole bool) {
	text = make([]byte, 0, len(data)/w.size)
	for ; len(data) >= w.size; data = data[w.size:] {
		c := w.unit(data)
		if w.size == 2 && utf16.IsSurrogate(c) && len(data) >= 4 {
			data = data[2:]
			if c = utf16.DecodeRune(c, w.unit(data)); c == utf8.RuneError {
				return text, false
			}
		}
		if !utf8.ValidRune(c) {
			return text, false
		}
		text = utf8.AppendRune(text, c)
	}
	return text, len(data) == 0
}
