package stdlib

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/fac-lang/fac/ir"
)

func parses(layout, s string) bool {
	_, err := time.Parse(layout, s)
	return err == nil
}

var (
	leapSecond = regexp.MustCompile(`(T\d\d:\d\d):60`)
	onlyGo     = regexp.MustCompile(`T\d:|,|[-+]24:..$|:60$`)
	longNumber = regexp.MustCompile(`\d{4,}`)
)

// timestamp is time.Parse, less the differences that time.fa states.
func timestamp(s string) bool {
	s = leapSecond.ReplaceAllString(strings.ToUpper(s), "$1:59")
	return parses(time.RFC3339, s) && !onlyGo.MatchString(s)
}

func TestTime(t *testing.T) {
	compare(t, "std/time", map[string]oracle{
		"LeapYear": func(s string) bool { return parses(time.DateOnly, s+"-02-29") },
		"Date":     func(s string) bool { return parses(time.DateOnly, s) },
		"Time":     func(s string) bool { return timestamp("2000-01-01T" + s + "Z") },
		"Offset":   func(s string) bool { return timestamp("2000-01-01T00:00:00"+s) && s[0] != '.' },
		"RFC3339":  timestamp,
		"GoDuration": func(s string) bool {
			_, err := time.ParseDuration(longNumber.ReplaceAllString(s, "11"))
			return err == nil
		},
	}, "2024-02-29T23:59:60.5+23:59", "1900-02-28T1:00:00,5-24:00", "1h2.5m.3s4.µs")
}

func TestEveryDateOfACycle(t *testing.T) {
	date := ir.NewTable(find(t, compile(t, "std/time"), "Date").Matcher.Bytes)
	for year := 1800; year < 2200; year++ {
		for i := range 14 * 33 {
			if s := fmt.Sprintf("%d-%02d-%02d", year, i/33, i%33); accepts(date, s) != parses(time.DateOnly, s) {
				t.Fatalf("Date and time.Parse differ on %s", s)
			}
		}
	}
}
