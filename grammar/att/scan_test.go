package att

import (
	"fmt"
	"testing"
)

func TestDistinctWeightsShareATail(t *testing.T) {
	for _, line := range []string{"0 0 97 0.%d1\n", "0 0 a a 1%d\n"} {
		r := &reader{}
		for i := range 1000 {
			r.data = fmt.Appendf(r.data, line, i)
		}
		if r.scan(); len(r.tails) != 1 || len(r.edges) != 1000 {
			t.Errorf("%q: %d tails for %d edges", line, len(r.tails), len(r.edges))
		}
	}
}
