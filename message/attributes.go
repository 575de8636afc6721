package message

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Attributes are the constraints on a path, or its properties: the attribute-list of RFC 5440
// section 6.5 and RFC 8233 section 5.2. A [Report], an [Update], a [Request] and their kin
// embed it.
type Attributes struct {
	OF        pcep.Optional[object.OF]        `json:"of,omitzero"`
	LSPA      pcep.Optional[object.LSPA]      `json:"lspa,omitzero"`
	Bandwidth pcep.Optional[object.Bandwidth] `json:"bandwidth,omitzero"`
	BUs       []object.BU                     `json:"bus,omitempty"`
	Metrics   []object.Metric                 `json:"metrics,omitempty"`
	IRO       pcep.Optional[object.IRO]       `json:"iro,omitzero"`
}

// AutoBandwidth returns the auto-bandwidth attributes in the LSPA, or nil if
// the feature is disabled. The result points into a.
func (a *Attributes) AutoBandwidth() *tlv.AutoBandwidthAttributes {
	if !a.LSPA.Present || !a.LSPA.Value.AutoBandwidth.Present {
		return nil
	}
	return &a.LSPA.Value.AutoBandwidth.Value
}

// lowestPriority preempts no other LSP (RFC 5440 section 7.11).
const lowestPriority = 7

// SetAutoBandwidth puts a copy of attributes into the LSPA, or with nil disables the feature.
// It removes any repeats of the TLV from the LSPA's Extra. If there is no LSPA it adds one with
// setup and holding priority 7, the lowest, so that the LSP preempts no other. An LSP that has
// other priorities or affinities needs its LSPA set first.
func (a *Attributes) SetAutoBandwidth(attributes *tlv.AutoBandwidthAttributes) {
	var value pcep.Optional[tlv.AutoBandwidthAttributes]
	if attributes != nil {
		value = pcep.Some(*attributes)
		if !a.LSPA.Present {
			a.LSPA = pcep.Some(object.LSPA{SetupPriority: lowestPriority, HoldingPriority: lowestPriority})
		}
	}
	lspa := &a.LSPA.Value
	lspa.AutoBandwidth = value
	if hasTLV(lspa.Extra, tlv.TypeAutoBandwidthAttributes) {
		// A new list, since a copy of the entry may share the old one.
		var others tlv.List
		for _, raw := range lspa.Extra {
			if raw.Type() != tlv.TypeAutoBandwidthAttributes {
				others = append(others, raw)
			}
		}
		lspa.Extra = others
	}
}

// RequestedBandwidth returns the bandwidth that the LSP is meant to have: that of the first
// BANDWIDTH object of type 1 among the intended attributes (RFC 8733 section 5.3). That object
// is usually in the Bandwidth field, but it is in Extra if one of type 2 came first. The result
// is false if the report has no such object.
func (r *Report) RequestedBandwidth() (pcep.Bandwidth, bool) {
	// Decoding has told the actual attributes from the intended ones only in the fields, and
	// only by the RRO that is in a field. So the rule in package entryrule is applied to Extra here.
	firstIntended := slices.IndexFunc(r.Extra, r.isSurelyIntended)
	if firstIntended < 0 {
		firstIntended = len(r.Extra)
	}
	start, field := 0, r.Bandwidth // Extra[:start] is ahead of an actual path, or is one
	fieldIsIntended := r.OF.Present || r.LSPA.Present
	for i, x := range r.Extra {
		aheadOfField := x.After < FieldBandwidth
		if aheadOfField && r.isSurelyIntended(x) {
			fieldIsIntended = true
		}
		switch {
		case entryrule.LSPIsTree(&r.LSP) && entryrule.IsActualPath(x.Object.Class()):
			start = i + 1
			if !aheadOfField && !fieldIsIntended {
				field.Present = false // this path follows the field, which is therefore an actual one
			}
		case r.RRO.Present && x.After != FieldUsual && x.After < FieldRRO:
			start = i + 1
		}
	}
	return requested(field, r.Extra[min(start, firstIntended):])
}

// isSurelyIntended reports whether x is an object that only the intended attributes have, or
// follows one in a field. The fields of a report are numbered in RFC order.
func (r *Report) isSurelyIntended(x Extra) bool {
	inFields := r.present() & onlyIntended
	return entryrule.IsOnlyIntended(x.Object.Class()) || inFields != 0 && x.After >= inFields.lowest()
}

// RequestedBandwidth returns the bandwidth that the PCE asks for: that of the first BANDWIDTH
// object of type 1. That object is usually in the Bandwidth field, but it is in Extra if one of
// type 2 came first. The result is false if the update has no such object.
func (u *Update) RequestedBandwidth() (pcep.Bandwidth, bool) { return requested(u.Bandwidth, u.Extra) }

// RequestedBandwidth returns the bandwidth that the PCE asks for: that of the first BANDWIDTH
// object of type 1. That object is usually in the Bandwidth field, but it is in Extra if one of
// type 2 came first. The result is false if the initiation has no such object.
func (n *Initiation) RequestedBandwidth() (pcep.Bandwidth, bool) {
	return requested(n.Bandwidth, n.Extra)
}

// requested returns the first BANDWIDTH of type 1, in the order in which field and extra are sent.
func requested(field pcep.Optional[object.Bandwidth], extra Extras) (pcep.Bandwidth, bool) {
	inField := field.Present && !field.Value.Existing
	for _, x := range extra {
		var b object.Bandwidth
		first := !inField || x.After != FieldUsual && x.After < FieldBandwidth
		if first && x.Object.Class() == object.ClassBandwidth && x.Object.Type() == 1 && b.UnmarshalBinary(x.Object) == nil {
			return b.Value, true
		}
	}
	if inField {
		return field.Value.Value, true
	}
	return 0, false
}

// present returns the fields that have an object.
func (a *Attributes) present() (s fieldSet) {
	if a.OF.Present {
		s |= FieldOF.bit()
	}
	if a.LSPA.Present {
		s |= FieldLSPA.bit()
	}
	if a.Bandwidth.Present {
		s |= FieldBandwidth.bit()
	}
	if len(a.BUs) > 0 {
		s |= FieldBUs.bit()
	}
	if len(a.Metrics) > 0 {
		s |= FieldMetrics.bit()
	}
	if a.IRO.Present {
		s |= FieldIRO.bit()
	}
	return s
}
