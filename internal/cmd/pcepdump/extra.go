package main

import (
	"encoding"
	"fmt"
	"reflect"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

type codec = encoding.BinaryUnmarshaler

// newTLVs returns an empty value of each TLV codec. Each refuses the other types.
func newTLVs() []codec {
	return []codec{
		new(tlv.AssociationRanges), new(tlv.AssociationTypeList), new(tlv.AutoBandwidthAttributes),
		new(tlv.AutoBandwidthCapability), new(tlv.Bidirectional), new(tlv.CandidatePathID),
		new(tlv.CandidatePathName), new(tlv.CandidatePathPreference), new(tlv.Color),
		new(tlv.ComputationPriority), new(tlv.DisjointnessConfiguration), new(tlv.DisjointnessStatus),
		new(tlv.ExplicitNullPolicy), new(tlv.ExtendedAssociationID), new(tlv.GlobalAssociationSource),
		new(tlv.Invalidation), new(tlv.LSPDBVersion), new(tlv.LSPErrorCode), new(tlv.LSPExtendedFlags),
		new(tlv.LSPIdentifiers), new(tlv.NoPathVector), new(tlv.OFList), new(tlv.OverloadedDuration),
		new(tlv.PathBinding), new(tlv.PathProtection), new(tlv.PathSetupCapability), new(tlv.PathSetupType),
		new(tlv.PolicyParameters), new(tlv.RSVPErrorSpec), new(tlv.RequestMissing), new(tlv.SRAlgorithm),
		new(tlv.SRCapability), new(tlv.SRPolicyCapability), new(tlv.SRPolicyName), new(tlv.SpeakerEntityID),
		new(tlv.StatefulCapability), new(tlv.SymbolicPathName), new(tlv.VendorInformation),
	}
}

// newObjects is newTLVs for objects.
func newObjects() []codec {
	return []codec{
		new(object.Association), new(object.BU), new(object.Bandwidth), new(object.ClassType),
		new(object.Close), new(object.ERO), new(object.EndPoints), new(object.IRO), new(object.LSP),
		new(object.LSPA), new(object.LoadBalancing), new(object.Metric), new(object.NoPath),
		new(object.Notification), new(object.OF), new(object.Open), new(object.PCEPError),
		new(object.PathKey), new(object.RP), new(object.RRO), new(object.SRP), new(object.SVEC),
		new(object.VendorInformation), new(object.XRO),
	}
}

func (b builder) decoded(name string, c codec) node { return b.node(name, reflect.ValueOf(c).Elem()) }

// firstDecoded shows raw as the first codec to accept it does, or else shows its content in hex.
func (b builder) firstDecoded(name string, raw []byte, content pcep.Bytes, codecs []codec) (n node, ok bool) {
	for _, c := range codecs {
		if c.UnmarshalBinary(raw) == nil {
			return b.decoded(name, c), true
		}
	}
	return node{name: name, text: content.String()}, false
}

func (b builder) rawTLV(name string, raw tlv.Raw, inSRPolicy bool) node {
	codecs := newTLVs()
	if inSRPolicy {
		codecs = append([]codec{new(tlv.SRPolicyID)}, codecs...)
	}
	n, ok := b.firstDecoded(name, raw, raw.Value(), codecs)
	if n.kind = "TLV " + raw.Type().String(); !ok {
		n.kind += " (raw)"
	}
	return n
}

func (b builder) rawObject(name string, raw object.Raw) node {
	h := raw.Header()
	n, ok := b.firstDecoded(name, raw, raw.Body(), newObjects())
	if n.kind = "object " + h.Class.String(); !ok {
		n.kind += fmt.Sprintf(" type %d (raw)", h.Type)
	}
	if n.flags = ""; h.P {
		n.flags = "P"
	}
	if h.I {
		n.flags += "I"
	}
	return n
}
