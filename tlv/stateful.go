package tlv

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// StatefulCapability is the STATEFUL-PCE-CAPABILITY TLV, with which an OPEN object offers a
// stateful session (RFC 8231 section 7.1.1).
type StatefulCapability uint32

// The flags of a StatefulCapability.
const (
	StatefulUpdate               StatefulCapability = 1 << 0  // U
	StatefulIncludeDBVersion     StatefulCapability = 1 << 1  // S, RFC 8232
	StatefulInstantiation        StatefulCapability = 1 << 2  // I, RFC 8281
	StatefulTriggeredResync      StatefulCapability = 1 << 3  // T, RFC 8232
	StatefulDeltaSync            StatefulCapability = 1 << 4  // D, RFC 8232
	StatefulTriggeredInitialSync StatefulCapability = 1 << 5  // F, RFC 8232
	StatefulP2MP                 StatefulCapability = 1 << 6  // N, RFC 8623
	StatefulP2MPUpdate           StatefulCapability = 1 << 7  // M, RFC 8623
	StatefulP2MPInstantiation    StatefulCapability = 1 << 8  // P, RFC 8623
	StatefulColor                StatefulCapability = 1 << 11 // RFC 9863
	StatefulRelax                StatefulCapability = 1 << 14 // R, RFC 9753
)

var statefulNames = names.Table{
	1 << 0: "Update", 1 << 1: "IncludeDBVersion", 1 << 2: "Instantiation", 1 << 3: "TriggeredResync",
	1 << 4: "DeltaSync", 1 << 5: "TriggeredInitialSync", 1 << 6: "P2MP", 1 << 7: "P2MPUpdate",
	1 << 8: "P2MPInstantiation", 1 << 9: "Scheduling", 1 << 10: "PeriodicScheduling", 1 << 11: "Color",
	1 << 12: "PathModification", 1 << 13: "StrictPath", 1 << 14: "Relax",
}

// AppendBinary appends the TLV.
func (c StatefulCapability) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeStatefulCapability, uint32(c))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c StatefulCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *StatefulCapability) UnmarshalBinary(src []byte) error {
	return unmarshalWord("StatefulCapability", src, TypeStatefulCapability, c)
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (c StatefulCapability) String() string { return statefulNames.Flags(uint32(c)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (c StatefulCapability) MarshalText() ([]byte, error) {
	return names.MarshalFlags(statefulNames, c)
}

// UnmarshalText reads names and numbers joined with "|".
func (c *StatefulCapability) UnmarshalText(text []byte) error {
	return names.ParseFlags(statefulNames, c, text)
}

// LSPDBVersion is the LSP-DB-VERSION TLV: the version of a PCC's table of LSPs, with which a
// synchronisation can be skipped (RFC 8232 section 3.3.1).
type LSPDBVersion uint64

// AppendBinary appends the TLV.
func (v LSPDBVersion) AppendBinary(dst []byte) ([]byte, error) {
	return wire.AppendWords(wire.AppendU32(dst, wire.TLVHeader(TypeLSPDBVersion, 8)), uint32(v>>32), uint32(v)), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (v LSPDBVersion) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (v *LSPDBVersion) UnmarshalBinary(src []byte) error {
	value, err := wire.FixedTLVValue("LSPDBVersion", src, TypeLSPDBVersion, 8)
	if err != nil {
		return wire.Fail(v, err)
	}
	*v = LSPDBVersion(wire.U64(value))
	return nil
}

// Validate refuses the two reserved versions (RFC 8232 section 3.2).
func (v LSPDBVersion) Validate() error {
	if v == 0 || v == math.MaxUint64 {
		return wire.Invalid(pcep.CodeBadDBVersion, "LSPDBVersion", "%#x is reserved", uint64(v))
	}
	return nil
}
