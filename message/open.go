package message

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Open proposes a session (RFC 5440 section 6.2). Its OPEN object is mandatory.
type Open struct {
	Flags uint8                      `json:"flags,omitzero"`
	Open  pcep.Optional[object.Open] `json:"open,omitzero"`
	Extra Extras                     `json:"extra,omitempty"`
}

var openGrammar = compile(grammar{order: []Field{FieldOpen}})

func (m *Open) fields() *fields { return &fields{open: &m.Open, extra: &m.Extra} }

// Type returns TypeOpen.
func (m *Open) Type() Type { return TypeOpen }

// AppendBinary appends the message.
func (m *Open) AppendBinary(dst []byte) ([]byte, error) {
	return appendSingle(dst, TypeOpen, m.Flags, openGrammar, m.fields())
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *Open) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *Open) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypeOpen) {
		return wire.Fail(m, frameError(src, TypeOpen))
	}
	m.Flags = headerFlags(src)
	d := newEntryDecoder(src)
	d.entry(openGrammar, m.fields(), "Open", wholeMessage)
	return finish(&d, m)
}

// Validate checks an Open from either kind of speaker.
func (m *Open) Validate() error {
	c := checker{messageType: TypeOpen}
	c.require(m.Open.Present, FieldOpen, pcep.CodeMalformedMessage)
	c.recordIn(FieldOpen, m.Open.Value.Validate())
	c.forbidBinding(FieldOpen, m.Open.Value.Extra)
	if m.Extra.has(object.ClassOpen) {
		c.record(secondOpen("Entry.Extra"))
	}
	c.checkObjects(openGrammar, m.fields())
	return c.result("Open")
}

// ValidateFromPCC checks an Open that a PCE has received. It applies the rules of Validate, and
// also checks the limits on SID depth, which count only in the Open of a PCC (RFC 8664 and RFC
// 9603, section 5.1).
func (m *Open) ValidateFromPCC() error {
	if err := m.Validate(); err != nil {
		return err
	}
	if sr, ok := m.Open.Value.SRCapability(); ok && sr.MSD == 0 && sr.Flags&tlv.SRCapabilityUnlimitedMSD == 0 {
		return wire.Invalid(pcep.CodeZeroMSD, "Open.Open", "the SR capability has an MSD of 0, and that is not unlimited")
	}
	msds := "Open.Open.Extra.MSDs"
	if m.Open.Value.PathSetup.Present {
		msds = "Open.Open.PathSetup.SRv6.MSDs"
	}
	srv6, _ := srv6Capability(&m.Open.Value)
	for i, msd := range srv6.MSDs {
		if t := msd.Type; t != tlv.MSDSegmentsLeft && t != tlv.MSDEndPop && t != tlv.MSDHeadEncaps && t != tlv.MSDEndDecap {
			return wire.Invalid(pcep.CodeMalformedMessage, wire.Index(msds, i), "type %d is not one of SRv6", msd.Type)
		}
	}
	return nil
}

// srv6Capability returns the speaker's SRv6 capability. A PATH-SETUP-TYPE-CAPABILITY decides,
// as it does for SR. Without one, the capability may be directly in the OPEN object, where
// IOS XR puts it. A TLV of that number which does not decode is taken for some other TLV.
func srv6Capability(o *object.Open) (srv6 tlv.SRv6Capability, ok bool) {
	if setup := &o.PathSetup; setup.Present {
		if !slices.Contains(setup.Value.Types, tlv.PathSetupSRv6) {
			return srv6, false
		}
		return setup.Value.SRv6.Get()
	}
	if raw, found := o.Extra.Find(wire.SRv6CapabilityType); found && !hasTLV(o.Extra, tlv.TypePathSetupCapability) {
		ok = srv6.UnmarshalBinary(raw) == nil
	}
	return srv6, ok
}

// String describes the value on one line, leaving out what is absent.
func (m *Open) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *Open) LogValue() slog.Value { return describe.Value(m) }

// secondOpen reports a breach of RFC 5440 section 7.3.
func secondOpen(element string) error {
	return wire.Invalid(pcep.CodeMalformedMessage, element, "is a second OPEN object")
}

// appendSingle appends a message that is one entry of g.
func appendSingle(dst []byte, t Type, flags uint8, g *grammar, f *fields) ([]byte, error) {
	b, _, err := f.appendTo(beginMessage(dst, t), g)
	if err != nil {
		return dst, named(err, t.element())
	}
	return endMessage(dst, b, t, flags)
}

func (m *Open) visit(v *visitor) {
	v.open(&m.Open.Value)
	v.extras(&m.Extra)
}
