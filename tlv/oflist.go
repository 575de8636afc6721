package tlv

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// OFList is the OF-List TLV: the objective functions that a PCE supports
// (RFC 5541 section 2.1). It is in the Extra of an OPEN object.
type OFList []pcep.ObjectiveFunction

// AppendBinary appends the TLV.
func (l OFList) AppendBinary(dst []byte) ([]byte, error) {
	return appendList16("OFList", dst, TypeOFList, l)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (l OFList) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (l *OFList) UnmarshalBinary(src []byte) error {
	return unmarshalList16("OFList", src, TypeOFList, l)
}

// appendList16 appends a TLV whose value is a list of 16-bit numbers.
func appendList16[S ~[]E, E ~uint16](name string, dst []byte, t Type, list S) ([]byte, error) {
	b := wire.BeginTLV(dst, t)
	for _, v := range list {
		b = wire.AppendU16(b, uint16(v))
	}
	return wire.EndTLV(name, dst, b)
}

func unmarshalList16[S ~[]E, E ~uint16](name string, src []byte, t Type, list *S) error {
	value, err := wire.TLVValue(name, src, t)
	if err != nil {
		return wire.Fail(list, err)
	}
	if len(value)%2 != 0 {
		return wire.Fail(list, wire.Malformed(name, 0, "length %d is odd", len(value)))
	}
	*list = wire.Resize(*list, len(value)/2)
	for i := range *list {
		(*list)[i] = E(wire.U16(value[2*i:]))
	}
	return nil
}
