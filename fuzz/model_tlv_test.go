package fuzz_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/tlv"
)

// The models say which bytes an input must come back as. They use the raw
// iterators and the figures of the specifications, and no typed codec.

// A mask marks reserved bits, counting from the start of a value or a body.
type mask []byte

func maskOf(literal string) mask {
	m, err := hex.DecodeString(strings.ReplaceAll(literal, " ", ""))
	if err != nil {
		panic(err)
	}
	return m
}

// cleared returns a copy of b without the reserved bits.
func (m mask) cleared(b []byte) []byte {
	b = bytes.Clone(b)
	for i := range min(len(m), len(b)) {
		b[i] &^= m[i]
	}
	return b
}

// framed returns what a raw iterator shows ahead of any broken framing.
func framed[R any](all iter.Seq2[R, error]) iter.Seq[R] {
	return func(yield func(R) bool) {
		all(func(r R, err error) bool { return err == nil && yield(r) })
	}
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

func frameTLV(t tlv.Type, value []byte) []byte {
	return padded(append([]byte{byte(t >> 8), byte(t), byte(len(value) >> 8), byte(len(value))}, value...))
}

// reservedInTLV returns the model of a TLV with a fixed layout.
func reservedInTLV(literal string) func([]byte) []byte {
	m := maskOf(literal)
	return func(in []byte) []byte { return frameTLV(tlv.Raw(in).Type(), m.cleared(tlv.Raw(in).Value())) }
}

var reservedByTLV = map[tlv.Type]mask{
	26: maskOf("ffff0000"), // SR-PCE-CAPABILITY, RFC 8664 section 4.1.2
	27: maskOf("ffff0000"), // SRv6-PCE-CAPABILITY, RFC 9603 section 4.1.1
	28: maskOf("ffffff00"), // PATH-SETUP-TYPE, RFC 8408 section 4
	57: maskOf("00ffffff"), // SRPOLICY-CPATH-ID, RFC 9862
	63: maskOf("ffff0000"), // MULTIPATH-OPPDIR-PATH, RFC 10066 section 3.4
	66: maskOf("ffff0000"), // SR-Algorithm, RFC 9933
	68: maskOf("00ffffff"), // COMPUTATION-PRIORITY, RFC 9862
	69: maskOf("00ffffff"), // EXPLICIT-NULL-LABEL-POLICY, RFC 9862
	70: maskOf("0000ffff"), // INVALIDATION, RFC 9862
}

// reservedByBinding goes by the binding type of a TE-PATH-BINDING (RFC 9604 section 4).
var reservedByBinding = map[byte]mask{
	0: maskOf("00000000 00000f"),
	3: maskOf("00000000 00000000 00000000 00000000 00000000 ffff0000"),
}

func modelTLV(in []byte) []byte {
	t := tlv.Raw(in).Type()
	value := reservedByTLV[t].cleared(tlv.Raw(in).Value())
	switch t {
	case 5: // Order, RFC 5557 section 5.4
		value = value[:8]
	case 6: // P2MP capable, RFC 8306 section 3.1.2
		value = make([]byte, 2)
	case 29: // OP-CONF-ASSOC-RANGE, RFC 8697 section 5.1
		for entry := range slices.Chunk(value, 8) {
			clear(entry[:2])
		}
	case 34:
		return modelPathSetup(in)
	case 37:
		return autoBandwidthSubTLVs.model(in)
	case 55:
		value = reservedByBinding[value[0]].cleared(value)
		clear(value[2:4])
	}
	return frameTLV(t, value)
}

// A slot takes the first TLV that it matches, as a field does.
type slot func(tlv.Raw) bool

func sized(t tlv.Type, length int) slot {
	return func(r tlv.Raw) bool { return r.Type() == t && len(r.Value()) == length }
}

// arrange returns the TLVs that fill slots, in the order of the slots and
// passed through model, and then the others as they came. It returns false for broken framing.
func arrange(all iter.Seq2[tlv.Raw, error], model func([]byte) []byte, slots ...slot) ([][]byte, bool) {
	list := make([][]byte, len(slots))
	for r, err := range all {
		if err != nil {
			return nil, false
		}
		if i := slices.IndexFunc(slots, func(s slot) bool { return s(r) }); i >= 0 && list[i] == nil {
			list[i] = model(r)
		} else {
			list = append(list, r)
		}
	}
	return slices.DeleteFunc(list, func(b []byte) bool { return b == nil }), true
}

// modelPathSetup follows RFC 8408 section 3, where the length leaves out the last padding.
func modelPathSetup(in []byte) []byte {
	value := tlv.Raw(in).Value()
	out := mask{0xff, 0xff, 0xff}.cleared(value[:4+int(value[3])])
	srv6 := func(r tlv.Raw) bool { return r.Type() == 27 && len(r.Value()) >= 4 && len(r.Value())%2 == 0 }
	subs, _ := arrange(tlv.Raw(in).SubTLVs(), modelTLV, firstOfType(tlv.Raw(in).SubTLVs(), sized(26, 4), srv6)...)
	for _, sub := range subs {
		out = append(padded(out), sub[:4+len(tlv.Raw(sub).Value())]...)
	}
	return frameTLV(34, out)
}

// isPathSetup applies the format rules of RFC 8408 section 3, but lets the length
// count the padding of the last sub-TLV.
func isPathSetup(r tlv.Raw) bool {
	value := r.Value()
	if r.Type() != 34 || len(value) < 4 || value[3] == 0 {
		return false
	}
	end := 4 + int(value[3])
	for sub, err := range r.SubTLVs() {
		if err != nil {
			return false
		}
		end = (end+3)&^3 + 4 + len(sub.Value())
	}
	return end == len(value) || end < len(value) && end > 4+int(value[3])
}

// A word is 32 bits of a sub-TLV.
type word struct {
	reserved uint32
	valid    func(uint32) bool
}

func between(reserved, low, high uint32) word {
	return word{reserved, func(w uint32) bool { return w >= low && w <= high }}
}

func percentAndCount(lowest uint32) word {
	return word{0x01ffffe0, func(w uint32) bool { return w>>25 >= lowest && w>>25 <= 100 && w&31 != 0 }}
}

var (
	anyWord  = between(0, 0, math.MaxUint32)
	interval = between(0, 1, 604800)
	count    = between(0xffffffe0, 1, 31)
	// A rate is finite and not negative, which -0 is too.
	rate = word{0, func(w uint32) bool { return w < 0x7f800000 || w == 0x80000000 }}
)

// subTLVs has the layouts by type. Only a valid first occurrence of each is kept.
type subTLVs [][]word

var (
	// RFC 8733 section 5.2.
	autoBandwidthSubTLVs = subTLVs{
		1: {interval}, 2: {interval}, 3: {interval},
		4: {rate}, 5: {between(0xffffff80, 1, 100), rate}, 6: {rate}, 7: {between(0xffffff80, 1, 100), rate},
		8: {rate}, 9: {rate},
		10: {count, rate}, 11: {percentAndCount(1), rate}, 12: {count, rate}, 13: {percentAndCount(1), rate},
	}
	// draft-ietf-pce-stateful-pce-auto-bandwidth-04.
	ietfSubTLVs = subTLVs{
		1: {interval}, 2: {interval}, 3: {interval},
		4: {rate}, 5: {between(0xffffff80, 0, 100)}, 6: {rate}, 7: {between(0xffffff80, 0, 100)},
		8: {rate}, 9: {rate},
		10: {count, rate}, 11: {percentAndCount(0)}, 12: {count, rate}, 13: {percentAndCount(0)},
	}
	// draft-gandhi-pce-pm-02.
	delaySubTLVs = subTLVs{1: {between(0, 0, 3)}, 2: {interval}, 3: {between(0, 0, 1)}, 4: {anyWord}, 5: {interval}}
	lossSubTLVs  = subTLVs{1: {between(0, 0, 1)}, 2: {interval}, 3: {between(0, 0, 1)}, 4: {anyWord}, 5: {anyWord}, 6: {interval}}
)

func (s subTLVs) model(in []byte) []byte {
	kept, _ := s.sort(in)
	return frameTLV(tlv.Raw(in).Type(), kept)
}

// sort returns the sub-TLVs of in that count, and a record of the others.
func (s subTLVs) sort(in tlv.Raw) ([]byte, tlv.AutoBandwidthIgnored) {
	var ignored tlv.AutoBandwidthIgnored
	kept, seen := make([][]byte, len(s)), make([]bool, len(s))
	for sub := range framed(tlv.All(in.Value())) {
		switch t := sub.Type(); {
		case t == 0 || int(t) >= len(s):
			if ignored.Unknown++; ignored.Unknown == 1 {
				ignored.FirstUnknown = uint16(t)
			}
		case seen[t]:
			ignored.Duplicate |= 1 << t
		default:
			if seen[t], kept[t] = true, validSubTLV(sub, s[t]); kept[t] == nil {
				ignored.Invalid |= 1 << t
			}
		}
	}
	return slices.Concat(kept...), ignored
}

func validSubTLV(sub tlv.Raw, words []word) []byte {
	if len(sub.Value()) != 4*len(words) {
		return nil
	}
	var value []byte
	for i, w := range words {
		bits := binary.BigEndian.Uint32(sub.Value()[4*i:]) &^ w.reserved
		if !w.valid(bits) {
			return nil
		}
		value = binary.BigEndian.AppendUint32(value, bits)
	}
	return frameTLV(sub.Type(), value)
}
