package formats

import (
	"encoding/xml"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/grammar/att"
	"github.com/fac-lang/fac/grammar/jflap"
)

func TestRealNFAsHaveTheirKnownMinimalDFAs(t *testing.T) {
	table := shared(t, "nfa/SOURCES.tsv")[0]
	for _, row := range strings.Split(strings.TrimSpace(string(load(t, table))), "\n")[1:] {
		cells := strings.Split(row, "\t")
		want, err := strconv.Atoi(cells[3])
		if err != nil {
			continue // too large to be known
		}
		a := read(t, load(t, filepath.Join(filepath.Dir(table), cells[0]+".att")), att.Options{})
		if got := minimal(t, a).States(); got != want {
			t.Errorf("%s: got %d states, want %d", cells[0], got, want)
		}
	}
}

func TestDebiansLargestWordList(t *testing.T) {
	const list = "/usr/share/dict/american-english-insane"
	if _, err := os.Stat(list); err != nil {
		t.Skip("Debian's wamerican-insane is not installed")
	} else if strings.Count(string(load(t, list)), "\n") != 663_473 {
		t.Skip("the sizes are known for another release of wamerican-insane")
	}
	for encoding, want := range map[string]int{"": 224_376, "encoding bytes\n": 224_607} {
		p, err := compiler.Load(t.Context(), "w.fa", []byte(encoding+"regex W = words(`"+list+"`)"), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := p.Decls[0].Matcher.Chars.States(); got != want {
			t.Errorf("%q: got %d states, want %d", encoding, got, want)
		}
	}
}

// A drawing is a JFLAP automaton without ranges, which runs on whole labels as
// JFLAP's simulator does.
type drawing struct {
	States []struct {
		ID      string    `xml:"id,attr"`
		Initial *struct{} `xml:"initial"`
		Final   *struct{} `xml:"final"`
	} `xml:"state"`
	Transitions []struct {
		From string `xml:"from"`
		To   string `xml:"to"`
		Read string `xml:"read"`
	} `xml:"transition"`
	Inner *drawing `xml:"automaton"`
}

type configuration struct{ state, rest string }

func (d *drawing) start() (id string) {
	for _, s := range d.States {
		if s.Initial != nil {
			id = s.ID
		}
	}
	return id
}

func (d *drawing) accepts(word string) bool {
	seen := []configuration{{d.start(), word}}
	for i := 0; i < len(seen); i++ {
		for _, t := range d.Transitions {
			rest, ok := strings.CutPrefix(seen[i].rest, t.Read)
			if next := (configuration{t.To, rest}); ok && t.From == seen[i].state && !slices.Contains(seen, next) {
				seen = append(seen, next)
			}
		}
	}
	for _, s := range d.States {
		if s.Final != nil && slices.Contains(seen, configuration{s.ID, ""}) {
			return true
		}
	}
	return false
}

// walk returns the labels along a random path, with now and then a stray one.
func (d *drawing) walk(rng *rand.Rand) (word string) {
	state := d.start()
	for range rng.IntN(8 * len(d.Transitions)) {
		if t := d.Transitions[rng.IntN(len(d.Transitions))]; t.From == state || rng.IntN(10*len(d.Transitions)) == 0 {
			state, word = t.To, word+t.Read
		}
	}
	return word
}

func TestRealJFLAPFilesMeanWhatWasDrawn(t *testing.T) {
	for _, file := range shared(t, "jflap/*.jff") {
		a, ds := jflap.Read(file, load(t, file))
		if a == nil {
			t.Fatal(ds)
		}
		if strings.Contains(ds.Error(), "for alternatives") != regexp.MustCompile("<read>[^<]+,[^<]").Match(load(t, file)) {
			t.Errorf("%s has the warnings %q", file, ds.Error())
		}
		d := &drawing{}
		if err := xml.Unmarshal(load(t, file), d); err != nil {
			t.Fatal(err)
		} else if d.Inner != nil {
			d = d.Inner
		}
		m, rng := minimal(t, a), rand.New(rand.NewPCG(1, 1))
		for range 300 {
			if word := d.walk(rng); m.Accepts(word) != d.accepts(word) {
				t.Fatalf("%s: wrong about %q", file, word)
			}
		}
	}
}
