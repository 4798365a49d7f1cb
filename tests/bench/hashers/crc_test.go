package hashers

import (
	"hash/crc32"
	"hash/crc64"
	"math/rand/v2"
	"testing"

	"github.com/fac-lang/fac/tests/bench/internal/race"
)

var sink uint64

// A sum is a CRC under a name.
type sum struct {
	name string
	of   func([]byte) uint64
}

func library32(poly uint32) sum {
	table := crc32.MakeTable(poly)
	return sum{"crc32", func(p []byte) uint64 { return uint64(crc32.Checksum(p, table)) }}
}

var (
	ecma      = crc64.MakeTable(crc64.ECMA)
	library64 = sum{"crc64", func(p []byte) uint64 { return crc64.Checksum(p, ecma) }}
)

// A contest is a generated CRC and its peer. Where the standard library lacks
// the model, hash/crc64 is only a yardstick.
type contest struct {
	fac, peer sum
	same      bool
}

func BenchmarkCRCPlain(b *testing.B) {
	raceSums(b, []contest{
		{sum{"64", func(p []byte) uint64 { return HashPlain64(p) }}, library64, true},
		{sum{"Forward64", func(p []byte) uint64 { return HashPlainForward64(p) }}, library64, false},
		{sum{"Koopman", func(p []byte) uint64 { return uint64(HashPlainKoopman(p)) }}, library32(crc32.Koopman), true},
		{sum{"IEEE", func(p []byte) uint64 { return uint64(HashPlainIEEE(p)) }}, library32(crc32.IEEE), true},
		{sum{"Castagnoli", func(p []byte) uint64 { return uint64(HashPlainCastagnoli(p)) }}, library32(crc32.Castagnoli), true},
	})
}

var asm64 = contest{sum{"64", func(p []byte) uint64 { return HashAsm64(p) }}, library64, true}
var asmForward64 = contest{sum{"Forward64", func(p []byte) uint64 { return HashAsmForward64(p) }}, library64, false}

func BenchmarkCRCAsm(b *testing.B) {
	raceSums(b, []contest{
		asm64,
		asmForward64,
		{sum{"Forward16", func(p []byte) uint64 { return uint64(HashAsmForward16(p)) }}, library64, false},
		{sum{"5", func(p []byte) uint64 { return uint64(HashAsm5(p)) }}, library64, false},
		{sum{"Koopman", func(p []byte) uint64 { return uint64(HashAsmKoopman(p)) }}, library32(crc32.Koopman), true},
		{sum{"IEEE", func(p []byte) uint64 { return uint64(HashAsmIEEE(p)) }}, library32(crc32.IEEE), true},
		{sum{"Castagnoli", func(p []byte) uint64 { return uint64(HashAsmCastagnoli(p)) }}, library32(crc32.Castagnoli), true},
	})
}

// raceSums times each contest on a mebibyte, cut into inputs of each size.
func raceSums(b *testing.B, contests []contest) {
	data := make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // never fails
	for _, c := range contests {
		for _, size := range []struct {
			name string
			n    int
		}{{"64B", 64}, {"4KiB", 4 << 10}, {"1MiB", 1 << 20}} {
			entry := func(name string, of func([]byte) uint64) race.Entry {
				return race.Entry{Name: name, Run: func() {
					for i := 0; i < len(data); i += size.n {
						sink += of(data[i : i+size.n])
					}
				}}
			}
			b.Run(c.fac.name+"/"+size.name, func(b *testing.B) {
				if p := data[:size.n]; c.same && c.fac.of(p) != c.peer.of(p) {
					b.Fatalf("fac gives %#x and %s gives %#x", c.fac.of(p), c.peer.name, c.peer.of(p))
				}
				race.Run(b, len(data)>>10, "KiB", entry("fac", c.fac.of), entry(c.peer.name, c.peer.of))
			})
		}
	}
}
