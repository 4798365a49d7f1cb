package grammar_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/fac-lang/fac/grammar"
)

func TestFormat(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/format.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(archive.Files); i += 2 {
		name, src, want := archive.Files[i].Name, string(archive.Files[i].Data), string(archive.Files[i+1].Data)
		for _, src := range []string{src, want, "\ufeff" + strings.ReplaceAll(src, "\n", "\r\n"), strings.TrimSpace(src)} {
			got, errs := grammar.Format(name, []byte(src), 100)
			if diff := cmp.Diff(want, string(got)); errs != nil || diff != "" {
				t.Errorf("%s: %v\n%s", name, errs, diff)
			}
		}
	}
}

func TestFormatRefusesWhatItCannotParse(t *testing.T) {
	if got, errs := grammar.Format("bad.fa", []byte("regex A = (\n"), 100); got != nil || errs == nil {
		t.Errorf("got %q and %v", got, errs)
	}
}
