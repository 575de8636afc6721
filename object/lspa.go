package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// LSPA is the LSP Attributes object: affinities, priorities and auto-bandwidth
// (RFC 5440 section 7.11).
type LSPA struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// SetupPriority is from 0, the highest, to 7.
	SetupPriority uint8 `json:"setupPriority"`
	// HoldingPriority is from 0, the highest, to 7.
	HoldingPriority uint8     `json:"holdingPriority"`
	Flags           LSPAFlags `json:"flags,omitzero"`
	ExcludeAny      uint32    `json:"excludeAny"`
	IncludeAny      uint32    `json:"includeAny"`
	IncludeAll      uint32    `json:"includeAll"`
	// AutoBandwidth is present, if only empty, for as long as the feature is enabled.
	AutoBandwidth pcep.Optional[tlv.AutoBandwidthAttributes] `json:"autoBandwidth,omitzero"`
	Extra         tlv.List                                   `json:"extra,omitempty"`
}

// LSPAFlags are the flags of an [LSPA].
type LSPAFlags uint8

// The flags of an LSPA.
const (
	LSPALocalProtection       LSPAFlags = 1 << 0 // L
	LSPAProtectionEnforcement LSPAFlags = 1 << 1 // E, RFC 9488
)

var lspaNames = names.Table{1 << 0: "LocalProtection", 1 << 1: "ProtectionEnforcement"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f LSPAFlags) String() string { return lspaNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f LSPAFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(lspaNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *LSPAFlags) UnmarshalText(text []byte) error { return names.ParseFlags(lspaNames, f, text) }

const lspaLen = 20 // without TLVs

// AppendBinary appends the object.
func (o *LSPA) AppendBinary(dst []byte) ([]byte, error) {
	b := begin(dst, ClassLSPA, 1, o.P, o.I, o.ExcludeAny)
	b = wire.AppendWords(b, o.IncludeAny, o.IncludeAll)
	b = append(b, o.SetupPriority, o.HoldingPriority, byte(o.Flags), 0)
	if o.AutoBandwidth.Present {
		var err error
		if b, err = o.AutoBandwidth.Value.AppendBinary(b); err != nil {
			return dst, wire.At(err, "LSPA.AutoBandwidth", 0)
		}
	} else {
		// Even a malformed one: decoding would fail on it.
		for i, raw := range o.Extra {
			if raw.Type() == tlv.TypeAutoBandwidthAttributes {
				return dst, belongsInField("LSPA", i, raw.Type())
			}
		}
	}
	if len(o.Extra) == 0 {
		return wire.SetLength(b, len(dst)), nil
	}
	return finish("LSPA", dst, b, o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *LSPA) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *LSPA) UnmarshalBinary(src []byte) error {
	if len(src) < lspaLen || !wire.IsObject(src, ClassLSPA, 1) {
		return wire.Fail(o, wire.BadObject("LSPA", src, ClassLSPA, 1, lspaLen))
	}
	o.P, o.I = headerFlags(src)
	o.ExcludeAny = wire.U32(src[4:])
	o.IncludeAny = wire.U32(src[8:])
	o.IncludeAll = wire.U32(src[12:])
	o.SetupPriority, o.HoldingPriority, o.Flags = src[16], src[17], LSPAFlags(src[18])
	o.AutoBandwidth = pcep.Optional[tlv.AutoBandwidthAttributes]{}
	o.Extra = o.Extra[:0]
	if len(src) == lspaLen {
		return nil
	}
	return o.decodeTLVs(src)
}

func (o *LSPA) decodeTLVs(src []byte) error {
	for rest := src[lspaLen:]; len(rest) > 0; {
		header, size := wire.NextTLV(rest)
		switch {
		case size == 0:
			return wire.Fail(o, wire.TLVOverrun("LSPA", len(src)-len(rest), rest))
		case tlv.Type(header>>16) == tlv.TypeAutoBandwidthAttributes && !o.AutoBandwidth.Present:
			if err := o.AutoBandwidth.Value.UnmarshalBinary(rest[:size]); err != nil {
				return wire.Fail(o, wire.At(err, "LSPA.AutoBandwidth", len(src)-len(rest)))
			}
			o.AutoBandwidth.Present = true
		default:
			wire.KeepTLV(&o.Extra, rest, size)
		}
		rest = rest[size:]
	}
	return nil
}

// Validate checks the priorities and the TLVs.
func (o *LSPA) Validate() error {
	switch {
	case o.SetupPriority > 7:
		return wire.Invalid(pcep.CodeMalformedObject, "LSPA.SetupPriority", "%d is above 7", o.SetupPriority)
	case o.HoldingPriority > 7:
		return wire.Invalid(pcep.CodeMalformedObject, "LSPA.HoldingPriority", "%d is above 7", o.HoldingPriority)
	case len(o.Extra) == 0:
		return nil
	}
	return validateExtra("LSPA.Extra", ClassLSPA, o.Extra, held(o.AutoBandwidth.Present, tlv.TypeAutoBandwidthAttributes))
}

// String describes the value on one line, leaving out what is absent.
func (o *LSPA) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *LSPA) LogValue() slog.Value { return describe.Value(o) }
