package object

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Open is the OPEN object: the terms that a speaker proposes for a session (RFC
// 5440 section 7.3). Its version is always 1.
type Open struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Flags has 5 bits.
	Flags uint8 `json:"flags,omitzero"`
	// Keepalive is the most seconds between the sender's messages; 0 means no Keepalives.
	Keepalive uint8 `json:"keepalive"`
	// DeadTimer is the seconds of silence after which the sender may be taken for dead.
	DeadTimer uint8 `json:"deadTimer"`
	SessionID uint8 `json:"sessionID"`

	Stateful  pcep.Optional[tlv.StatefulCapability]  `json:"stateful,omitzero"`
	DBVersion pcep.Optional[tlv.LSPDBVersion]        `json:"dbVersion,omitzero"`
	PathSetup pcep.Optional[tlv.PathSetupCapability] `json:"pathSetup,omitzero"`
	// LegacySR is the SR capability where Cisco and Juniper put it, outside
	// PathSetup. Read either placement with SRCapability.
	LegacySR      pcep.Optional[tlv.SRCapability]            `json:"legacySR,omitzero"`
	AutoBandwidth pcep.Optional[tlv.AutoBandwidthCapability] `json:"autoBandwidth,omitzero"`
	Extra         tlv.List                                   `json:"extra,omitempty"`
}

// SRCapability returns the speaker's SR-MPLS capability. If there is a
// PathSetup, it decides; if not, LegacySR does (RFC 8664 appendix A).
func (o *Open) SRCapability() (tlv.SRCapability, bool) {
	if !o.PathSetup.Present {
		return o.LegacySR.Get()
	}
	if !slices.Contains(o.PathSetup.Value.Types, tlv.PathSetupSR) {
		return tlv.SRCapability{}, false
	}
	return o.PathSetup.Value.SR.Get()
}

const openLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *Open) AppendBinary(dst []byte) ([]byte, error) {
	if o.Flags > 0x1f {
		return dst, wire.TooWide("Open.Flags", uint32(o.Flags), 5)
	}
	b := begin(dst, ClassOpen, 1, o.P, o.I, 1<<29|uint32(o.Flags)<<24|uint32(o.Keepalive)<<16|uint32(o.DeadTimer)<<8|uint32(o.SessionID))
	if o.Stateful.Present {
		b, _ = o.Stateful.Value.AppendBinary(b)
	}
	if o.DBVersion.Present {
		b, _ = o.DBVersion.Value.AppendBinary(b)
	}
	if o.PathSetup.Present {
		var err error
		if b, err = o.PathSetup.Value.AppendBinary(b); err != nil {
			return dst, wire.At(err, "Open.PathSetup", 0)
		}
	}
	if o.LegacySR.Present {
		b, _ = o.LegacySR.Value.AppendBinary(b)
	}
	if o.AutoBandwidth.Present {
		b, _ = o.AutoBandwidth.Value.AppendBinary(b)
	}
	return finish("Open", dst, b, o.Extra, o.vacant())
}

func (o *Open) vacant() tlvSet {
	return vacancy(o.Stateful.Present, tlv.TypeStatefulCapability) |
		vacancy(o.DBVersion.Present, tlv.TypeLSPDBVersion) |
		vacancy(o.PathSetup.Present, tlv.TypePathSetupCapability) |
		vacancy(o.LegacySR.Present, tlv.TypeSRCapability) |
		vacancy(o.AutoBandwidth.Present, tlv.TypeAutoBandwidthCapability)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Open) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Open) UnmarshalBinary(src []byte) error {
	if len(src) < openLen || !wire.IsObject(src, ClassOpen, 1) {
		return wire.Fail(o, wire.BadObject("Open", src, ClassOpen, 1, openLen))
	}
	if version := src[4] >> 5; version != 1 {
		return wire.Fail(o, wire.BadVersion("Open", 0, version))
	}
	setup := &o.PathSetup.Value
	types, msds, subTLVs, extra := setup.Types[:0], setup.SRv6.Value.MSDs[:0], setup.Extra[:0], o.Extra[:0]
	*o = Open{Flags: src[4] & 0x1f, Keepalive: src[5], DeadTimer: src[6], SessionID: src[7]}
	o.P, o.I = headerFlags(src)
	setup.Types, setup.SRv6.Value.MSDs, setup.Extra, o.Extra = types, msds, subTLVs, extra
	// A TLV goes into its field if it is the first of its type and can be read.
	var seen tlvSet
	for rest := src[openLen:]; len(rest) > 0; {
		header, size := wire.NextTLV(rest)
		if size == 0 {
			return wire.Fail(o, wire.TLVOverrun("Open", len(src)-len(rest), rest))
		}
		raw, t := tlv.Raw(rest[:size]), tlv.Type(header>>16)
		switch isFirst := !seen.has(t); {
		case isFirst && t == tlv.TypeStatefulCapability && raw.WellFormed():
			o.Stateful.Present = o.Stateful.Value.UnmarshalBinary(raw) == nil
		case isFirst && t == tlv.TypeLSPDBVersion && raw.WellFormed():
			o.DBVersion.Present = o.DBVersion.Value.UnmarshalBinary(raw) == nil
		case isFirst && t == tlv.TypePathSetupCapability && isReadablePathSetup(raw):
			o.PathSetup.Present = setup.UnmarshalBinary(raw) == nil
		case isFirst && t == tlv.TypeSRCapability && raw.WellFormed():
			o.LegacySR.Present = o.LegacySR.Value.UnmarshalBinary(raw) == nil
		case isFirst && t == tlv.TypeAutoBandwidthCapability && raw.WellFormed():
			o.AutoBandwidth.Present = o.AutoBandwidth.Value.UnmarshalBinary(raw) == nil
		default:
			wire.KeepTLV(&o.Extra, rest, size)
		}
		seen |= 1 << t
		rest = rest[size:]
	}
	return nil
}

// isReadablePathSetup reports whether the PATH-SETUP-TYPE-CAPABILITY raw decodes.
// Pola's does, although it is not WellFormed. So encoding lets it stay in Extra, where
// stored JSON may have it.
func isReadablePathSetup(raw tlv.Raw) bool {
	_, ok := wire.PathSetupEnd(raw.Value())
	return ok
}

// Validate checks the TLVs.
func (o *Open) Validate() error {
	if len(o.Extra) > 0 {
		if err := o.validateExtra(); err != nil {
			return err
		}
	}
	if o.DBVersion.Present {
		if err := o.DBVersion.Value.Validate(); err != nil {
			return wire.At(err, "Open.DBVersion", 0)
		}
	}
	if o.PathSetup.Present {
		return wire.At(o.PathSetup.Value.Validate(), "Open.PathSetup", 0)
	}
	return nil
}

func (o *Open) validateExtra() error {
	// RFC 5541 section 2.2, RFC 8697 sections 4.1.1 and 5.1.
	const once tlvSet = 1<<tlv.TypeOFList | 1<<tlv.TypeAssociationTypeList | 1<<tlv.TypeAssociationRanges
	var seen tlvSet
	for i, raw := range o.Extra {
		if (seen & once).has(raw.Type()) {
			return wire.Invalid(pcep.CodeMalformedMessage, wire.Index("Open.Extra", i), "is a second %v", raw.Type())
		}
		seen |= 1 << raw.Type()
	}
	settled := new(Open).vacant()&^o.vacant() | held(o.repeatsLegacySR(), tlv.TypePathSetupCapability)
	// Beside a PathSetup, an SR capability is ignored, even a malformed one (RFC 8664 appendix A).
	settled |= held(o.PathSetup.Present, tlv.TypeSRCapability)
	return validateExtra("Open.Extra", ClassOpen, o.Extra, settled)
}

// repeatsLegacySR reports whether the PATH-SETUP-TYPE-CAPABILITY is FRR's in its
// sr-draft07 mode: its length counts its padding, against RFC 8408 section 3, but
// it lists only SR and perhaps RSVP-TE, which LegacySR beside it implies anyway.
func (o *Open) repeatsLegacySR() bool {
	raw, _ := o.Extra.Find(tlv.TypePathSetupCapability)
	value := raw.Value()
	if !o.LegacySR.Present || len(value) != 8 || value[3] > 4 {
		return false
	}
	types := value[4:][:value[3]]
	return len(types) > 0 && tlv.PathSetupType(slices.Max(types)) == tlv.PathSetupSR
}

// validateRawOpen checks an OPEN object that was kept raw.
func validateRawOpen(r Raw) error {
	if version := r[4] >> 5; version != 1 {
		return wire.Invalid(pcep.CodeVersionNotSupported, "Object", "OPEN has version %d, want 1", version)
	}
	return validateRawTLVs(r)
}

// String describes the value on one line, leaving out what is absent.
func (o *Open) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Open) LogValue() slog.Value { return describe.Value(o) }
