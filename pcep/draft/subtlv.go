package draft

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Ignored records the sub-TLVs that a decoder had to ignore. In its sets, bit
// n stands for the sub-TLV of type n.
type Ignored struct {
	// Invalid has the sub-TLVs whose first occurrence had a wrong length or value.
	Invalid uint32 `json:"invalid,omitzero"`
	// Duplicate has the sub-TLVs that occurred more than once.
	Duplicate uint32 `json:"duplicate,omitzero"`
	// Unknown counts the sub-TLVs of other types.
	Unknown uint16 `json:"unknown,omitzero"`
	// FirstUnknown is the type of the first of those.
	FirstUnknown uint16 `json:"firstUnknown,omitzero"`
}

// layout is the form of a sub-TLV's value, and with it the valid range.
type layout uint8

const (
	anyWord layout = iota
	zeroOrOne
	zeroToThree
	interval
	bandwidth
	percentage
	countedThreshold
	countedPercentage
)

const (
	// maxInterval is seven days, in both drafts that have sub-TLVs.
	maxInterval = 604800
	percentMask = 0x7f
	countMask   = 0x1f
	maxSubType  = 13
)

// subValue is the content of a sub-TLV of any layout.
type subValue struct {
	word           uint32
	percent, count uint8
	present        bool
}

// read unpacks b, and reports whether it has the right length. Percentage and
// count lie where the first word of RFC 8733's sub-TLVs has them.
func (l layout) read(b []byte) (subValue, bool) {
	switch {
	case l == countedThreshold && len(b) == 8:
		return subValue{count: b[3] & countMask, word: word(b, 1), present: true}, true
	case l == countedThreshold || len(b) != 4:
		return subValue{}, false
	case l == percentage:
		return subValue{percent: b[3] & percentMask, present: true}, true
	case l == countedPercentage:
		return subValue{percent: b[0] >> 1, count: b[3] & countMask, present: true}, true
	}
	return subValue{word: word(b, 0), present: true}, true
}

// write appends the words of a sub-TLV of type t.
func (l layout) write(words []uint32, t uint32, v subValue) []uint32 {
	switch l {
	case countedThreshold:
		return append(words, t<<16|8, uint32(v.count), v.word)
	case percentage:
		v.word = uint32(v.percent)
	case countedPercentage:
		v.word = uint32(v.percent)<<25 | uint32(v.count)
	}
	return append(words, t<<16|4, v.word)
}

// check reports whether v is in range, and what the range is.
func (l layout) check(v subValue) (ok bool, want string) {
	counted := v.count >= 1 && v.count <= countMask
	switch l {
	case zeroOrOne:
		return v.word <= 1, "0 or 1"
	case zeroToThree:
		return v.word <= 3, "0 to 3"
	case interval:
		return v.word >= 1 && v.word <= maxInterval, "1 to 604800 seconds"
	case bandwidth:
		return toBandwidth(v.word).IsValid(), "a finite bandwidth that is not negative"
	case percentage:
		return v.percent <= 100, "0 to 100 percent"
	case countedThreshold:
		return counted && toBandwidth(v.word).IsValid(), "a count from 1 to 31 and a finite bandwidth that is not negative"
	case countedPercentage:
		return counted && v.percent <= 100, "0 to 100 percent and a count from 1 to 31"
	}
	return true, ""
}

// schema describes a TLV that consists of sub-TLVs.
type schema struct {
	name string
	// subs is indexed by type. Type 0 is reserved.
	subs []subSchema
}

type subSchema struct {
	field  string
	layout layout
}

// subValues holds the content of a TLV, indexed by the type of the sub-TLV.
type subValues [maxSubType + 1]subValue

// decode reads one TLV. Only the first occurrence of a sub-TLV counts, even if it is invalid.
func (s *schema) decode(src []byte) (t tlv.Type, values subValues, ignored Ignored, err error) {
	t, all, err := tlvValue(s.name, src)
	var seen uint32
	for sub, broken := range tlv.All(all) {
		if broken != nil {
			return 0, subValues{}, Ignored{}, within(s.name, headerLen, broken)
		}
		switch n := sub.Type(); {
		case n == 0 || int(n) >= len(s.subs):
			if ignored.Unknown++; ignored.Unknown == 1 {
				ignored.FirstUnknown = uint16(n)
			}
		case seen&(1<<n) != 0:
			ignored.Duplicate |= 1 << n
		default:
			seen |= 1 << n
			v, fits := s.subs[n].layout.read(sub.Value())
			if valid, _ := s.subs[n].layout.check(v); fits && valid {
				values[n] = v
			} else {
				ignored.Invalid |= 1 << n
			}
		}
	}
	return t, values, ignored, err
}

// encode appends one TLV. It refuses a value that the receiver would have to ignore.
func (s *schema) encode(dst []byte, t tlv.Type, values *subValues) ([]byte, error) {
	words := make([]uint32, 0, 3*maxSubType)
	for n, sub := range s.subs {
		if !values[n].present {
			continue
		}
		if valid, want := sub.layout.check(values[n]); !valid {
			return dst, unencodable(s.name+"."+sub.field, "the receiver would ignore it: want %s", want)
		}
		words = sub.layout.write(words, uint32(n), values[n])
	}
	return appendTLV(s.name, dst, t, words...)
}

func putWord[T ~uint32](o pcep.Optional[T]) subValue {
	return subValue{word: uint32(o.Value), present: o.Present}
}

func getWord[T ~uint32](v subValue) pcep.Optional[T] { return optional(T(v.word), v.present) }

// optional returns v if present is true, and else an empty Optional.
func optional[T any](v T, present bool) pcep.Optional[T] {
	if !present {
		return pcep.Optional[T]{}
	}
	return pcep.Some(v)
}
