package stdlib

import (
	"hash/crc32"
	"hash/crc64"
	"regexp"
	"strconv"
	"testing"

	"github.com/fac-lang/fac/stdlib"
)

func TestCRCCheckValues(t *testing.T) {
	p := compile(t, "std/crc")
	source, _ := stdlib.Source("std/crc")
	stated := regexp.MustCompile(`check (0x\w+):.*\nhasher (\w+)`).FindAllStringSubmatch(string(source), -1)
	if len(stated) != len(p.Decls) {
		t.Errorf("%d of %d models state a check value", len(stated), len(p.Decls))
	}
	for _, m := range stated {
		want, _ := strconv.ParseUint(m[1], 0, 64)
		if got, _ := find(t, p, m[2]).Hasher.Hash("123456789"); got != want {
			t.Errorf("%s gives %#x, and its comment says %s", m[2], got, m[1])
		}
	}
}

func TestCRCsThatGoHas(t *testing.T) {
	p, data := compile(t, "std/crc"), []byte("Any text will do, größer or not.")
	for name, want := range map[string]uint64{
		"CRC32":        uint64(crc32.ChecksumIEEE(data)),
		"CRC32C":       uint64(crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))),
		"CRC32Koopman": uint64(crc32.Checksum(data, crc32.MakeTable(crc32.Koopman))),
		"CRC64ISO":     crc64.Checksum(data, crc64.MakeTable(crc64.ISO)),
		"CRC64XZ":      crc64.Checksum(data, crc64.MakeTable(crc64.ECMA)),
	} {
		if got, _ := find(t, p, name).Hasher.Hash(string(data)); got != want {
			t.Errorf("%s gives %#x, want %#x", name, got, want)
		}
	}
}
