// This program checks that jumping agrees with stepping. For each source it
// prints the first values.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"testing"
)

type source interface {
	rand.Source
	Jump(n uint64)
}

func main() {
	for i, fresh := range sources {
		stepped, values := fresh(), make([]uint64, 1000)
		for k := range values {
			values[k] = stepped.Uint64()
		}
		fmt.Println(values[:8])

		jumped := fresh()
		for at, n := 0, 0; at+n < len(values); at, n = at+n+1, n*3/2+1 {
			if jumped.Jump(uint64(n)); jumped.Uint64() != values[at+n] {
				log.Fatalf("source %d: a jump of %d from %d is wrong", i, n, at)
			}
		}
		once, twice := fresh(), fresh()
		once.Jump(1<<64 - 1)
		twice.Jump(1<<63 + 12345)
		twice.Jump(1<<63 - 12346)
		if once.Uint64() != twice.Uint64() {
			log.Fatalf("source %d: two long jumps differ from one", i)
		}
		if testing.AllocsPerRun(2, func() { once.Jump(once.Uint64()) }) != 0 {
			log.Fatalf("source %d allocates", i)
		}
	}
}
