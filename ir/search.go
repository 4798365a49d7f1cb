package ir

// A Search holds what a back end needs to find a matcher's words in a text.
type Search struct{}

// Find returns the leftmost match that starts at or after from, and of those
// the longest, by trying every start. A match starts at a character, or at the
// end of s.
func (m *Matcher) Find(s string, from int) (start, end int, ok bool) {
	for start = from; start == 0 || !m.AtStart; {
		if size, class := m.Chars.longest(s[start:]); class != 0 && (!m.AtEnd || start+size == len(s)) {
			return start, start + size, true
		}
		if start == len(s) {
			break
		}
		_, size := m.Chars.Encoding.Decode(s[start:])
		start += size
	}
	return 0, 0, false
}
