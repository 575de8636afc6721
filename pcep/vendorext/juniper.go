package vendorext

import (
	"encoding/binary"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// The numbers of Juniper's form of an SR policy.
const (
	// AssociationJuniper, 65505, is the type of the ASSOCIATION object that has
	// Juniper's TLVs in its Extra. Among the association types of an Open, it marks
	// a peer that expects them.
	AssociationJuniper tlv.AssociationType = tlvcheck.JuniperPolicy

	// TypeJuniperPolicyID, 65507, is the type of a [JuniperPolicyID].
	TypeJuniperPolicyID tlv.Type = tlvcheck.JuniperPolicyID
	// TypeJuniperCandidatePathID, 65508, is the type of a [JuniperCandidatePathID].
	TypeJuniperCandidatePathID tlv.Type = tlvcheck.JuniperCandidatePathID
	// TypeJuniperPreference, 65509, is the type of a [JuniperPreference].
	TypeJuniperPreference tlv.Type = tlvcheck.JuniperPreference
)

const juniperPolicyIDLen = 8

// JuniperPolicyID is the TLV with a policy's colour and endpoint, for the Extra of an
// association of type [AssociationJuniper]. The endpoint must be an IPv4 address.
type JuniperPolicyID tlv.SRPolicyID

// AppendBinary appends the TLV.
func (id *JuniperPolicyID) AppendBinary(dst []byte) ([]byte, error) {
	if !id.Endpoint.Is4() {
		return dst, wire.Unencodable("JuniperPolicyID.Endpoint", "%v is not an IPv4 address", id.Endpoint)
	}
	endpoint := id.Endpoint.As4()
	dst = wire.AppendU32(appendHeader(dst, TypeJuniperPolicyID, juniperPolicyIDLen), id.Color)
	return append(dst, endpoint[:]...), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *JuniperPolicyID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (id *JuniperPolicyID) UnmarshalBinary(src []byte) error {
	*id = JuniperPolicyID{}
	value, err := fixedValue("JuniperPolicyID", src, TypeJuniperPolicyID, juniperPolicyIDLen)
	if err == nil {
		id.Color, id.Endpoint = wire.U32(value), netip.AddrFrom4([4]byte(value[4:]))
	}
	return err
}

// JuniperCandidatePathID is the TLV that identifies a candidate path, for the Extra of an
// association of type [AssociationJuniper]. It has the layout of [tlv.CandidatePathID].
type JuniperCandidatePathID tlv.CandidatePathID

// AppendBinary appends the TLV.
func (id *JuniperCandidatePathID) AppendBinary(dst []byte) ([]byte, error) {
	b, err := (*tlv.CandidatePathID)(id).AppendBinary(dst)
	if err != nil {
		return dst, wire.At(err, "JuniperCandidatePathID", 0)
	}
	binary.BigEndian.PutUint16(b[len(dst):], uint16(TypeJuniperCandidatePathID))
	return b, nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *JuniperCandidatePathID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (id *JuniperCandidatePathID) UnmarshalBinary(src []byte) error {
	*id = JuniperCandidatePathID{}
	value, err := fixedValue("JuniperCandidatePathID", src, TypeJuniperCandidatePathID, policy.CandidatePathIDLen)
	if err == nil {
		*id = JuniperCandidatePathID(policy.CandidatePathID(value))
	}
	return err
}

// JuniperPreference is the TLV with a candidate path's preference, for the Extra of an
// association of type [AssociationJuniper]. The path with the highest preference wins.
type JuniperPreference uint32

// AppendBinary appends the TLV.
func (p JuniperPreference) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeJuniperPreference, uint32(p)), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p JuniperPreference) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *JuniperPreference) UnmarshalBinary(src []byte) error {
	*p = 0
	value, err := fixedValue("JuniperPreference", src, TypeJuniperPreference, 4)
	if err == nil {
		*p = JuniperPreference(wire.U32(value))
	}
	return err
}
