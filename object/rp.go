package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// RP is the Request Parameters object, which identifies a path computation
// request (RFC 5440 section 7.4).
type RP struct {
	// FlipP means that the P flag is the opposite of what the RFC requires. The RFC requires it
	// clear in a PCNtf, a PCErr and the monitoring messages, and set elsewhere. So a literal, or a
	// copy from a request, is right in any message.
	FlipP bool `json:"flipP,omitzero"`
	I     bool `json:"i,omitzero"`
	// Priority is from 1 to 7, highest last; 0 means unused.
	Priority uint8   `json:"priority"`
	Flags    RPFlags `json:"flags,omitzero"`
	// RequestID must not be 0.
	RequestID     uint32                           `json:"requestID"`
	PathSetupType pcep.Optional[tlv.PathSetupType] `json:"pathSetupType,omitzero"`
	Extra         tlv.List                         `json:"extra,omitempty"`
}

// RPFlags are the flags of an [RP], without the three bits of its priority.
type RPFlags uint32

// The flags of an RP.
const (
	RPReoptimization  RPFlags = 1 << 3  // R
	RPBidirectional   RPFlags = 1 << 4  // B
	RPLoose           RPFlags = 1 << 5  // O
	RPSupplyOF        RPFlags = 1 << 7  // RFC 5541
	RPPathKey         RPFlags = 1 << 8  // RFC 5520
	RPReportOrder     RPFlags = 1 << 9  // D, RFC 5557
	RPMakeBeforeBreak RPFlags = 1 << 10 // M, RFC 5557
	RPEROCompression  RPFlags = 1 << 11 // E, RFC 8306
	RPP2MP            RPFlags = 1 << 12 // N, RFC 8306
	RPFragmentation   RPFlags = 1 << 13 // F, RFC 8306: more fragments follow
)

var rpNames = names.Table{
	1 << 3: "Reoptimization", 1 << 4: "Bidirectional", 1 << 5: "Loose", 1 << 6: "VSPT", 1 << 7: "SupplyOF",
	1 << 8: "PathKey", 1 << 9: "ReportOrder", 1 << 10: "MakeBeforeBreak", 1 << 11: "EROCompression",
	1 << 12: "P2MP", 1 << 13: "Fragmentation", 1 << 14: "CoreTree",
	1 << 15: "RoutingGranularity1", 1 << 16: "RoutingGranularity2", // one number of two bits
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f RPFlags) String() string { return rpNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f RPFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(rpNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *RPFlags) UnmarshalText(text []byte) error { return names.ParseFlags(rpNames, f, text) }

const rpPriorityMask = 0x7

const rpLen = 12 // without TLVs

// AppendBinary appends the object, with P set unless FlipP is.
func (o *RP) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case o.Priority > rpPriorityMask:
		return dst, wire.TooWide("RP.Priority", uint32(o.Priority), 3)
	case o.Flags&rpPriorityMask != 0:
		return dst, wire.Unencodable("RP.Flags", "its three lowest bits belong to Priority")
	}
	b := wire.AppendU32(begin(dst, ClassRP, 1, !o.FlipP, o.I, uint32(o.Flags)|uint32(o.Priority)), o.RequestID)
	if o.PathSetupType.Present {
		b, _ = o.PathSetupType.Value.AppendBinary(b)
	}
	return finish("RP", dst, b, o.Extra, vacancy(o.PathSetupType.Present, tlv.TypePathSetupType))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *RP) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *RP) UnmarshalBinary(src []byte) error {
	if len(src) < rpLen || !wire.IsObject(src, ClassRP, 1) {
		return wire.Fail(o, wire.BadObject("RP", src, ClassRP, 1, rpLen))
	}
	p, i := headerFlags(src)
	o.FlipP, o.I = !p, i
	o.Flags, o.Priority = RPFlags(wire.U32(src[4:])&^rpPriorityMask), src[7]&rpPriorityMask
	o.RequestID = wire.U32(src[8:])
	if err := decodeWordTLVs("RP", src, rpLen, tlv.TypePathSetupType, &o.PathSetupType, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the P flag, the ID and the TLVs.
func (o *RP) Validate() error {
	switch {
	case o.FlipP:
		return wire.Invalid(pcep.CodeWrongPFlag, "RP.FlipP", "P must be set in a PCReq or PCRep, and clear in a PCNtf or PCErr")
	case o.RequestID == 0:
		return wire.Invalid(pcep.CodeUnknownRequest, "RP.RequestID", "0 is not a request")
	}
	return validateExtra("RP.Extra", ClassRP, o.Extra, held(o.PathSetupType.Present, tlv.TypePathSetupType))
}

// String describes the value on one line, leaving out what is absent.
func (o *RP) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *RP) LogValue() slog.Value { return describe.Value(o) }
