package stdlib

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/mod/semver"
)

// uuid accepts a UUID of some version, or of any for 0.
func uuid(version byte) oracle {
	return func(s string) bool {
		b, err := hex.DecodeString(strings.ReplaceAll(s, "-", ""))
		return err == nil && len(b) == 16 &&
			strings.EqualFold(s, fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])) &&
			(version == 0 || b[6]>>4 == version && b[8]>>6 == 2)
	}
}

func TestID(t *testing.T) {
	compare(t, "std/id", map[string]oracle{
		"UUID":   uuid(0),
		"UUIDv4": uuid(4),
		"UUIDv7": uuid(7),
		"ULID": func(s string) bool {
			return len(s) == 26 && s[0] < '8' && ascii(s) && strings.Trim(strings.ToUpper(s), "0123456789ABCDEFGHJKMNPQRSTVWXYZ") == ""
		},
		"SemVer": func(s string) bool { return semver.IsValid("v"+s) && strings.Count(s, ".") >= 2 },
	}, "1", "1.2", "10.20.30-rc.0.01a+001.b-c")
}
