package fuzz_test

import (
	"bytes"
	"iter"
	"slices"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A kind is an Object-Class and an Object-Type.
type kind struct{ class, typ uint8 }

func kindOf(obj []byte) kind { return kind{obj[0], obj[1] >> 4} }

var (
	kindRP        = kind{2, 1}
	kindBandwidth = kind{5, 1}
	kindExisting  = kind{5, 2}
	kindMetric    = kind{6, 1}
	kindERO       = kind{7, 1}
	kindRRO       = kind{8, 1}
	kindXRO       = kind{17, 1}
	kindSRRO      = kind{30, 1}
	kindLSP       = kind{32, 1}
	kindSRP       = kind{33, 1}
)

// What follows the fixed part of an object.
const (
	nothing = iota
	words
	tlvs
	hops
)

// A figure is the layout of an object's body.
type figure struct {
	fixed    int
	tail     int
	reserved mask
	slots    []slot // the TLVs that have fields, in the order of encoding
}

// figures follow RFC 5440 section 7 unless they say otherwise.
var figures = map[kind]figure{
	{1, 1}:        {4, tlvs, nil, []slot{sized(16, 4), sized(23, 8), isPathSetup, sized(26, 4), sized(36, 4)}},
	kindRP:        {8, tlvs, nil, []slot{sized(28, 4)}},
	{3, 1}:        {4, tlvs, maskOf("000000ff"), []slot{sized(1, 4)}},
	{4, 1}:        {8, nothing, nil, nil},
	{4, 2}:        {32, nothing, nil, nil},
	kindBandwidth: {4, nothing, nil, nil},
	kindExisting:  {4, nothing, nil, nil},
	kindMetric:    {8, nothing, maskOf("ffff0000"), nil},
	kindERO:       {0, hops, nil, nil},
	kindRRO:       {0, hops, nil, nil},
	{9, 1}:        {16, tlvs, maskOf("00000000 00000000 00000000 000000ff"), []slot{isAutoBandwidth}},
	{10, 1}:       {0, hops, nil, nil},
	{11, 1}:       {4, words, maskOf("ff000000"), nil},
	{12, 1}:       {4, tlvs, maskOf("ff000000"), []slot{sized(2, 4)}},
	{13, 1}:       {4, tlvs, maskOf("ff000000"), []slot{sized(3, 4)}},
	{14, 1}:       {8, nothing, maskOf("ffff0000"), nil},
	{15, 1}:       {4, tlvs, maskOf("ffff0000"), nil},
	{16, 1}:       {0, hops, nil, nil},                   // RFC 5520
	kindXRO:       {4, hops, maskOf("ffff0000"), nil},    // RFC 5521
	{21, 1}:       {4, tlvs, maskOf("0000ffff"), nil},    // RFC 5541
	{22, 1}:       {4, nothing, maskOf("fffffff8"), nil}, // RFC 5455
	// RFC 8231.
	kindLSP: {4, tlvs, nil, []slot{isName, isIdentifiers, sized(20, 4), sized(23, 8)}},
	kindSRP: {8, tlvs, nil, []slot{sized(28, 4)}},
	{34, 1}: {4, words, nil, nil},                  // RFC 7470
	{35, 1}: {8, nothing, maskOf("ffffff00"), nil}, // RFC 8233
	{40, 1}: {12, tlvs, maskOf("ffff0000"), nil},   // RFC 8697
	{40, 2}: {24, tlvs, maskOf("ffff0000"), nil},
	{24, 1}: {4, tlvs, nil, nil}, // RFC 5557
	{41, 1}: {4, tlvs, nil, nil}, // RFC 8623
	{45, 1}: {8, tlvs, nil, nil}, // RFC 10066
	// RFC 5886.
	{19, 1}: {8, tlvs, maskOf("ff000000"), nil},
	{20, 1}: {4, nothing, nil, nil},
	{20, 2}: {16, nothing, nil, nil},
	{25, 1}: {4, nothing, nil, nil},
	{25, 2}: {16, nothing, nil, nil},
	{26, 1}: {24, nothing, maskOf("ffff0000"), nil},
	{27, 1}: {4, nothing, maskOf("00ff0000"), nil},
	// RFC 8306.
	{4, 3}:   {8, words, nil, nil},
	{4, 4}:   {20, words, nil, nil},
	{28, 1}:  {0, words, nil, nil},
	{28, 2}:  {0, words, nil, nil},
	{29, 1}:  {0, hops, nil, nil},
	kindSRRO: {0, hops, nil, nil},
	{31, 1}:  {0, hops, nil, nil},
	{31, 2}:  {0, hops, nil, nil},
}

func isAutoBandwidth(r tlv.Raw) bool { return r.Type() == 37 }
func isName(r tlv.Raw) bool          { return r.Type() == 17 && len(r.Value()) > 0 }
func isIdentifiers(r tlv.Raw) bool   { return sized(18, 16)(r) || sized(19, 52)(r) }

// frameObject returns body under the header of like, without its two reserved flags.
func frameObject(like, body []byte) []byte {
	return append([]byte{like[0], like[1] &^ 0x0c, byte((4 + len(body)) >> 8), byte(4 + len(body))}, body...)
}

// reservedInObject returns the model of an object with a fixed layout.
func reservedInObject(literal string) func([]byte) []byte {
	m := maskOf(literal)
	return func(in []byte) []byte { return frameObject(in, m.cleared(in[4:])) }
}

// fits reports whether obj has a figure, and a length that the figure allows.
func fits(obj object.Raw) bool {
	f, ok := figures[kindOf(obj)]
	return ok && (len(obj.Body()) == f.fixed || len(obj.Body()) > f.fixed && f.tail != nothing)
}

// modelObject leaves an object as it is if no codec could take it.
func modelObject(in []byte) []byte {
	obj := object.Raw(in)
	if !fits(obj) {
		return in
	}
	if kindOf(in) == (kind{28, 2}) && len(in) == 4 { // no destinations, and so no family
		return frameObject([]byte{28, 0x10 | in[1]&3}, nil)
	}
	f := figures[kindOf(in)]
	body := f.reserved.cleared(obj.Body()[:f.fixed])
	switch f.tail {
	case words:
		body = append(body, obj.Body()[f.fixed:]...)
	case tlvs:
		list, ok := arrange(obj.TLVs(), modelTLV, firstOfType(obj.TLVs(), f.slots...)...)
		if !ok {
			return in
		}
		body = append(body, slices.Concat(list...)...)
	case hops:
		for hop, err := range obj.Hops() {
			if err != nil {
				return in
			}
			body = append(body, modelHop(kindOf(in), hop)...)
		}
	}
	return frameObject(in, body)
}

// firstOfType narrows slots to the first TLV of each type, so that a
// repeat never overtakes a malformed one.
func firstOfType(all iter.Seq2[tlv.Raw, error], slots ...slot) (narrowed []slot) {
	first := map[tlv.Type]tlv.Raw{}
	for r := range framed(all) {
		if first[r.Type()] == nil {
			first[r.Type()] = r
		}
	}
	for _, s := range slots {
		narrowed = append(narrowed, func(r tlv.Raw) bool { return s(r) && s(first[r.Type()]) })
	}
	return narrowed
}

func modelCiscoPolicy(in []byte) []byte {
	const color, preference = 1, 3
	list, _ := arrange(tlv.All(in[8:]), bytes.Clone, sized(color, 4), sized(preference, 4))
	return frameObject(in, slices.Concat(in[4:8], slices.Concat(list...)))
}

// Reserved bits by the type and the length of a subobject, counting from its first byte.
var (
	// RFC 3209 section 4.3.3, RFC 3473 section 5.1.1 and RFC 3477 section 4.
	reservedInERO = map[[2]byte]mask{
		{1, 8}:  maskOf("0000 00000000 00ff"),
		{2, 20}: maskOf("0000 00000000 00000000 00000000 00000000 00ff"),
		{3, 8}:  maskOf("0000 7f00"),
		{4, 12}: maskOf("0000 ffff"),
	}
	// RFC 3477 section 5.
	reservedInRRO = map[[2]byte]mask{{4, 12}: maskOf("0000 00ff")}
	// RFC 5521 section 2.1.1.
	reservedInXRO = map[[2]byte]mask{{4, 12}: maskOf("0000 ff00"), {34, 8}: maskOf("0000 00000000 ff00")}
)

func modelExplicitHop(in []byte) []byte { return modelHop(kindERO, in) }

func modelHop(in kind, hop []byte) []byte {
	t, reserved := hop[0]&0x7f, reservedInERO
	switch in {
	case kindXRO:
		return reservedInXRO[[2]byte{t, hop[1]}].cleared(hop)
	case kindRRO, kindSRRO:
		t, reserved = hop[0], reservedInRRO
	}
	out := reserved[[2]byte{t, hop[1]}].cleared(hop)
	const algorithm = 0x10 // RFC 9933
	switch flags, n := hop[3], len(hop); t {
	case 36: // RFC 8664 section 4.3.1
		if flags&algorithm != 0 && n == 8+sizeIf(flags&4 == 0, 4)+sizeIf(flags&8 == 0, naiSize(hop)) {
			clear(out[n-4 : n-1])
		}
	case 40: // RFC 9603 section 4.3.1
		structure := flags&5 == 4
		if n == 8+sizeIf(flags&1 == 0, 16)+sizeIf(flags&2 == 0, naiSize(hop))+sizeIf(structure, 8) {
			clear(out[4 : 5+sizeIf(flags&algorithm == 0, 1)])
			if structure {
				clear(out[n-4 : n-1])
			}
		}
	}
	return out
}

func sizeIf(present bool, size int) int {
	if present {
		return size
	}
	return 0
}

// naiSize follows RFC 8664 section 4.3.2. That of an unknown type fits no hop.
func naiSize(hop []byte) int {
	if sizes := []int{0, 4, 16, 8, 32, 16, 40}; int(hop[2]>>4) < len(sizes) {
		return sizes[hop[2]>>4]
	}
	return 256
}

// modelEXRS follows RFC 5521 section 2.2.1, where L and two bytes are ignored.
func modelEXRS(in []byte) []byte {
	out := []byte{33, in[1], 0, 0}
	for hop := range framed(inObject(kindXRO, in).Hops()) {
		out = append(out, modelHop(kindXRO, hop)...)
	}
	return out
}
