package att

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fac-lang/fac/grammar/internal/text"
)

// The labels with which foma means the characters that it has no label for.
const (
	identity = "@_IDENTITY_SYMBOL_@"
	unknown  = "@_UNKNOWN_SYMBOL_@"
)

// named holds the text labels that do not stand for themselves, as foma, HFST
// and the usual symbol tables of OpenFst spell them.
var named = map[string][]rune{
	"@0@": {}, "@_EPSILON_SYMBOL_@": {}, "<eps>": {}, "<epsilon>": {},
	"@_SPACE_@": {' '}, "<space>": {' '}, "@_TAB_@": {'\t'},
	identity: {others}, unknown: {others},
}

func isEpsilon(label string) bool {
	chars, ok := named[label]
	return ok && len(chars) == 0
}

// readLabels finds the characters that each tail reads.
func (r *reader) readLabels() {
	labels := r.Labels
	if labels == Auto {
		labels = r.spelling()
	}
	var long, wild *tail
	for i := range r.tails {
		t := &r.tails[i]
		switch {
		case t.label == "":
			continue
		case labels == Numeric:
			r.readNumber(t)
		default:
			r.readText(t)
		}
		if r.diagnostics.Err() != nil {
			return // the other labels are likely to fail alike
		}
		if long == nil && len(t.chars) > 1 {
			long = t
		}
		if wild == nil && slices.Contains(t.chars, others) {
			wild = t
		}
	}
	if long != nil {
		r.warnf(long.offset, "the label %.20q is read as %d characters in a row", long.label, len(long.chars))
	}
	if wild != nil {
		r.warnf(wild.offset, "%s is read as every character that no label here names; foma does not write down a character that it only excludes", wild.label)
	}
	if labels == Text && r.start > 0 && slices.Contains(r.from, 0) {
		r.warnf(len(r.data)-len(strings.TrimLeft(string(r.data), " \t\n")), "state %d is the start, because it comes first, as in OpenFst; foma would start at 0", r.start)
	}
}

// Spelling returns Text if a file has a label that is not a number, and otherwise
// Numeric. That is how [Read] takes the labels when it is not told, so writing
// with the result keeps a file readable by the tool that it came from.
func Spelling(data []byte) Labels {
	data, _ = text.Decode("", data)
	for i := 0; i < len(data); i++ {
		if plain[data[i]] {
			continue
		}
		start := bytes.LastIndexByte(data[:i], '\n') + 1
		i = lineEnd(data, i)
		_, end := stateAt(data, skipBlanks(data, start))
		if to, end := stateAt(data, skipBlanks(data, end)); to >= 0 && hasText(split(string(data[end:i]))) {
			return Text
		}
	}
	return Numeric
}

// plain marks the bytes of a line that has only whole numbers.
var plain = func() (is [256]bool) {
	for _, b := range "0123456789 \t\n" {
		is[b] = true
	}
	return is
}()

// hasText reports whether a tail has a label that is not a number.
func hasText(fields []string) bool {
	if len(fields) == 2 {
		if _, ok := parseWeight(fields[1]); ok {
			fields = fields[:1]
		}
	}
	return slices.ContainsFunc(fields[:min(len(fields), 2)], func(field string) bool { return !isNumber(field) })
}

// spelling works out from all the labels whether they are numbers or text.
func (r *reader) spelling() Labels {
	find := func(is func(t tail) bool) *tail {
		if i := slices.IndexFunc(r.tails, func(t tail) bool { return t.label != "" && is(t) }); i >= 0 {
			return &r.tails[i]
		}
		return nil
	}
	zero := find(func(t tail) bool { return t.label == "0" })
	paired := find(func(t tail) bool { return t.other != "" })

	if find(func(t tail) bool { return !isNumber(t.label) || t.other != "" && !isNumber(t.other) }) != nil {
		if zero != nil && paired == nil && find(func(t tail) bool { return isEpsilon(t.label) || isNumber(t.label) && t.label != "0" }) == nil {
			r.errorf(zero.offset, "among text labels, 0 could be the digit or an empty move; --labels text makes it the digit, and @0@ is an empty move")
		}
		return Text
	}
	const twoWays = "the labels are all single digits, which could be characters (foma) or their codes, with 0 an empty move (OpenFst)"
	switch {
	case find(func(t tail) bool { return len(t.label) > 1 || len(t.other) > 1 }) != nil:
	case paired != nil && r.data[paired.offset-1] == '\t':
		r.errorf(paired.offset, "%s; say which with --labels text or --labels numeric", twoWays)
	case paired != nil:
		r.warnf(paired.offset, "%s; they are read as codes, unless you give --labels text", twoWays)
	case zero != nil && find(func(t tail) bool { return t.label > "1" }) == nil:
		r.warnf(zero.offset, "the label 0 is read as an empty move; --labels text makes it the digit, and --labels numeric confirms it")
	}
	return Numeric
}

func (r *reader) readNumber(t *tail) {
	n, err := strconv.ParseInt(t.label, 10, 32)
	switch {
	case isEpsilon(t.label):
	case !isNumber(t.label):
		r.errorf(t.offset, "the label %.20q is not a number; --labels text reads labels as characters", t.label)
	case err != nil || !utf8.ValidRune(rune(n)):
		r.errorf(t.offset, "the label %.20s is not the code of a Unicode character; renumber the labels, as fstrelabel does", t.label)
	case n != 0:
		t.chars = []rune{rune(n)}
	}
}

func (r *reader) readText(t *tail) {
	if chars, ok := named[t.label]; ok {
		t.chars = chars
		return
	}
	t.chars = []rune(t.label)
	odd := slices.IndexFunc(t.chars, func(c rune) bool { return text.Lookalike(c) != "" })
	switch {
	case len(t.chars) == 1:
	case len(t.chars) > 4 && t.chars[0] == '@' && t.chars[2] == '.' && strings.HasSuffix(t.label, "@"):
		r.errorf(t.offset, "%.40q is a flag diacritic; run \"eliminate flags\" in foma first", t.label)
	case r.Labels == Text:
	case odd >= 0:
		r.errorf(t.offset, "the label %.20q holds %s", t.label, text.Lookalike(t.chars[odd]))
	case isNumber(t.label):
		r.errorf(t.offset, "the label %.20s is a number, but other labels are text; --labels text reads it as digits in a row", t.label)
	default:
		r.errorf(t.offset, "the label %.20q is several characters, and fac's symbols are single ones; --labels text reads it as characters in a row", t.label)
	}
}
