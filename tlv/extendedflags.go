package tlv

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// LSPExtendedFlags is the LSP-EXTENDED-FLAG TLV (RFC 9357 section 3.1). It is in
// the Extra of an LSP object. Flags go by IANA's bit numbers, in which 0 is the
// most significant bit of the first byte.
type LSPExtendedFlags struct {
	// Bits is one or more 32-bit words.
	Bits pcep.Bytes `json:"bits,omitempty"`
}

// Has reports whether a flag is set. Those beyond the TLV's length are not.
func (f *LSPExtendedFlags) Has(bit uint16) bool {
	return int(bit/8) < len(f.Bits) && f.Bits[bit/8]&(0x80>>(bit%8)) != 0
}

// Set sets or clears a flag, and adds the words that Bits needs to hold it.
func (f *LSPExtendedFlags) Set(bit uint16, on bool) {
	for len(f.Bits) < wire.Pad(int(bit/8)+1) {
		f.Bits = append(f.Bits, 0)
	}
	if mask := byte(0x80) >> (bit % 8); on {
		f.Bits[bit/8] |= mask
	} else {
		f.Bits[bit/8] &^= mask
	}
}

// extendedFlagNames has the bits of the first word.
var extendedFlagNames = names.Table{
	1 << 31: "GMPLS", 1 << 30: "BidirectionalCoRouted", 1 << 27: "StrictPath",
	1 << 29: "RoutingGranularity2", 1 << 28: "RoutingGranularity1", // one number of two bits
}

// String joins the names of the set bits of the first word with "|"; bits without a name are
// in hex. Any further words follow in hex, after a "+".
func (f *LSPExtendedFlags) String() string {
	if !extendedFlagsFit(f.Bits) {
		return f.Bits.String()
	}
	text := extendedFlagNames.Flags(wire.U32(f.Bits))
	if further := f.Bits[4:]; len(further) > 0 {
		text += "+" + further.String()
	}
	return text
}

// AppendBinary appends the TLV.
func (f *LSPExtendedFlags) AppendBinary(dst []byte) ([]byte, error) {
	if !extendedFlagsFit(f.Bits) {
		return dst, wire.Unencodable("LSPExtendedFlags.Bits", "%d bytes are not a positive multiple of 4", len(f.Bits))
	}
	return wire.AppendTLV("LSPExtendedFlags.Bits", dst, uint16(TypeLSPExtendedFlags), f.Bits)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (f *LSPExtendedFlags) MarshalBinary() ([]byte, error) { return f.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (f *LSPExtendedFlags) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("LSPExtendedFlags", src, TypeLSPExtendedFlags)
	if err == nil && !extendedFlagsFit(value) {
		err = wire.Malformed("LSPExtendedFlags", 0, "length %d is not a positive multiple of 4", len(value))
	}
	if err != nil {
		return wire.Fail(f, err)
	}
	f.Bits = append(f.Bits[:0], value...)
	return nil
}

func extendedFlagsFit(value []byte) bool { return len(value) > 0 && len(value)%4 == 0 }
