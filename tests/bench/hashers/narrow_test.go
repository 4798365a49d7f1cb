//go:build amd64 && !purego

package hashers

import "testing"

// BenchmarkCRCAsm128 times what processors without the 512-bit form run.
func BenchmarkCRCAsm128(b *testing.B) {
	found := _Asm64_vectorBits
	_Asm64_vectorBits, _AsmForward64_vectorBits = min(found, 128), min(found, 128)
	raceSums(b, []contest{asm64, asmForward64})
	_Asm64_vectorBits, _AsmForward64_vectorBits = found, found
}
