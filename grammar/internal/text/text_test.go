package text

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/fac-lang/fac/grammar/internal/readtest"
	"github.com/fac-lang/fac/ir"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	for _, clean := range []string{"a\nb\n", "größe\n😀\nend\n", "日本語\n中文\n한국어\n", "слово\nязык\n", "上海\n不同\n一\n"} {
		for name, data := range readtest.Saved(clean) {
			got, err := Decode("f", data)
			if err != nil || !slices.Equal(strings.Fields(string(got)), strings.Fields(clean)) || bytes.ContainsRune(got, '\r') {
				t.Errorf("%q, %s: got %q, %v", clean, name, got, err)
			}
		}
	}
}

func TestFaultsAreFoundAnywhereInALongFile(t *testing.T) {
	long := strings.Repeat("日本語\n", 5000)
	if got, err := Decode("f", []byte(long+"\r")); err != nil || string(got) != long+"\n" {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
	for at := 1<<14 - 4; at < 1<<14+4; at++ {
		for _, fault := range []byte{0, 0xff} {
			data := []byte(long)
			data[at] = fault
			if _, err := Decode("f", data); err == nil {
				t.Errorf("%#x at %d was read", fault, at)
			}
		}
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	got, err := Decode("f", []byte("a\r\nb\rc\n\r\nd"))
	if want := "a\nb\nc\n\nd"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestWhatIsNotTextIsNamedAndPlaced(t *testing.T) {
	for data, want := range map[string]string{
		"one\r\nné caf\xe9\r\n":               "f:2:7: the byte 0xE9…legacy code page",
		"\xef\xbb\xbfa\xff":                   "f:1:2: the byte 0xFF",
		"cut \xe6\x97":                        "f:1:5: the byte 0xE6",
		"\xed\xa0\x80":                        "f:1:1: the byte 0xED",
		"\xff\xfea\x00\n\x00b":                "f:2:1: the file is UTF-16…cut short",
		"\xff\xfea\x00\x00\xd8b\x00":          "f:1:2: the file is UTF-16…damaged",
		"\xff\xfe\x00\x00\x00\x00\x11\x00":    "f:1:1: the file is UTF-32",
		"plain line\nand more\nb\x00\n\x00":   "f:3:2: a zero byte",
		"one\ntwo\nthree\n\x00":               "f:4:1: a zero byte",
		"\xd6\xfd\xb2\x7e\x06\x00\x00\x00vec": "f: …fstprint",
		"\x1f\x8b\x08\x00":                    "f: …gzip",
		"PK\x03\x04":                          "f: …zip",
		`{\rtf1\ansi`:                         "f: …rich-text",
	} {
		got, err := Decode("f", []byte(data))
		if err == nil {
			t.Errorf("%q was read as %q", data, got)
			continue
		}
		readtest.Reports(t, Diagnostics(err), want)
	}
}

func TestXMLDeclaresItsEncoding(t *testing.T) {
	declare := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` }
	for _, c := range []struct{ mark, name, body, want string }{
		{"", "ISO-8859-1", "caf\xe9", "café"},
		{"", "windows-1251", "\xff", "я"},
		{"", "Shift_JIS", "\x93\xfa", "日"},
		{"", "UTF-16", "café", "café"},
		{"\ufeff", "ISO-8859-1", "café", "café"},
	} {
		got, err := DecodeXML("f", []byte(c.mark+declare(c.name)+c.body))
		if err != nil || string(got) != declare(c.name)+c.want {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
	for data, want := range map[string]string{
		declare("klingon"):                "f:1:31: unknown encoding",
		declare("Shift_JIS") + "\n\x93":   "f:2:1: the file says that it is in Shift_JIS",
		declare("UTF-8") + "\ncaf\xe9":    "f:2:4: the byte 0xE9",
		declare("ISO-8859-1") + "\ncafé ": "f:2:4: …ISO-8859-1…UTF-8",
	} {
		if _, err := DecodeXML("f", []byte(data)); err == nil {
			t.Errorf("%q was read", data)
		} else {
			readtest.Reports(t, Diagnostics(err), want)
		}
	}
}

func TestLookalikes(t *testing.T) {
	for c, want := range map[rune]string{
		'“': "curly quote", '’': "curly quote", '\u00a0': "no-break space", '–': "dash", '（': "plain (",
		'\u3000': "typographic space", '\u200b': "invisible", '\ufeff': "byte-order mark", '\u2028': "line break",
		'a': "", ' ': "", '"': "", 'é': "", '日': "",
	} {
		if got := Lookalike(c); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%U: got %q, want %q", c, got, want)
		}
	}
}

func TestAtCountsCharacters(t *testing.T) {
	text := []byte("one\n日本語 x\nlast")
	if got, want := At("f", text, bytes.IndexByte(text, 'x')), (ir.Pos{File: "f", Line: 2, Col: 5, Text: "日本語 x"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range readtest.Saved("<?xml version='1.0' encoding='latin1'?>\né😀\n") {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, decode := range []func(string, []byte) ([]byte, error){Decode, DecodeXML} {
			before := bytes.Clone(data)
			got, err := decode("f", data)
			switch {
			case !bytes.Equal(before, data):
				t.Fatal("the input was changed")
			case err != nil:
				readtest.Tidy(t, Diagnostics(err))
			case !utf8.Valid(got) || bytes.ContainsAny(got, "\r\x00") || bytes.HasPrefix(got, []byte("\ufeff")):
				t.Fatalf("got %q", got)
			}
		}
	})
}
