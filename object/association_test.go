package object_test

import (
	"encoding"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func associationOf(t *testing.T, typ tlv.AssociationType, id uint16, tlvs ...encoding.BinaryAppender) *object.Association {
	t.Helper()
	a := &object.Association{Type: typ, ID: id, Source: someV4}
	for _, v := range tlvs {
		require.NoError(t, a.Extra.Add(v))
	}
	return a
}

func TestAssociation(t *testing.T) {
	v4 := *associationOf(t, tlv.AssociationDisjoint, 0x1234, &tlv.DisjointnessConfiguration{Flags: tlv.DisjointNode}, tlv.GlobalAssociationSource(64496))
	v4.P = true
	pceptest.Codec(t, v4, "28 12 0020  0000 0000  0002 1234  c0000201  002e 0004 00000002  001e 0004 0000fbf0")
	pceptest.Codec(t, object.Association{
		I: true, Flags: object.AssociationRemove | 0x8000, Type: tlv.AssociationPathProtection, ID: object.AllAssociations, Source: someV6,
	}, "28 21 001c  0000 8001  0001 ffff"+someV6Hex)

	require.NoError(t, v4.UnmarshalBinary(pceptest.Hex(t, "28 10 0010  ffff 0000  0003 0001  c0000201")))
	pceptest.Equal(t, *associationOf(t, tlv.AssociationPolicy, 1), v4)

	bothBroken(t, v4, "28 10 000c 00000000 00010001", "28 20 0010 00000000 00010001 c0000201",
		"28 10 0014 00000000 00010001 c0000201 001e0004")
	require.ErrorIs(t, v4.UnmarshalBinary(pceptest.Hex(t, "28 30 0010 00000000 00010001 c0000201")), pcep.ErrMalformed)
	pceptest.Unencodable(t, &object.Association{}, "Association.Source")
	pceptest.Unencodable(t, &object.Association{Source: someV4, Extra: tlv.List{{1}}}, "Association.Extra[0]")
}

func TestAssociationValidate(t *testing.T) {
	const srPolicy, disjoint = tlv.AssociationSRPolicy, tlv.AssociationDisjoint
	policy := &tlv.SRPolicyID{Color: 100, Endpoint: someV6}
	colorless := &tlv.SRPolicyID{Endpoint: someV4}
	path := &tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: someV4}
	config := &tlv.DisjointnessConfiguration{Flags: tlv.DisjointLink}
	opaque := &tlv.ExtendedAssociationID{Data: pcep.Bytes{1}}
	removeAll := associationOf(t, tlv.AssociationPolicy, object.AllAssociations)
	removeAll.Flags = object.AssociationRemove

	for name, a := range map[string]*object.Association{
		"SR Policy":           associationOf(t, srPolicy, 1, tlv.SRPolicyName("gold"), path, policy),
		"repeats are ignored": associationOf(t, srPolicy, 1, policy, colorless, path, tlv.NewRaw(tlv.TypeCandidatePathID, nil)),
		"MSL first":           associationOf(t, disjoint, 9, config, tlv.OFList{15, 1}),
		"MSN":                 associationOf(t, disjoint, 9, config, tlv.OFList{17}),
		"opaque ID":           associationOf(t, tlv.AssociationPathProtection, 0xfffe, opaque),
		"remove all":          removeAll,
		"a vendor's type":     associationOf(t, 65505, 0),
	} {
		t.Run(name, func(t *testing.T) { bothValid(t, a) })
	}

	for name, c := range map[string]struct {
		a          *object.Association
		typ, value uint8
	}{
		"ID 0":              {associationOf(t, tlv.AssociationPathProtection, 0), 10, 11},
		"join all":          {associationOf(t, tlv.AssociationPolicy, object.AllAssociations), 10, 11},
		"short TLV":         {associationOf(t, tlv.AssociationPathProtection, 1, tlv.NewRaw(tlv.TypePathProtection, nil)), 10, 11},
		"policy ID 2":       {associationOf(t, srPolicy, 2, policy, path), 26, 20},
		"colour 0":          {associationOf(t, srPolicy, 1, colorless, policy, path), 26, 20},
		"no endpoint":       {associationOf(t, srPolicy, 1, opaque, path), 26, 20},
		"no policy":         {associationOf(t, srPolicy, 1, path), 6, 21},
		"no candidate path": {associationOf(t, srPolicy, 1, policy), 6, 21},
		"no configuration":  {associationOf(t, disjoint, 1, &tlv.DisjointnessStatus{}), 6, 15},
		"objective 14":      {associationOf(t, disjoint, 1, config, tlv.OFList{14, 15}), 10, 32},
		"objective 18":      {associationOf(t, disjoint, 1, config, tlv.OFList{18}), 10, 32},
		"no objective":      {associationOf(t, disjoint, 1, config, tlv.OFList{}), 10, 32},
	} {
		t.Run(name, func(t *testing.T) { bothInvalid(t, c.a, c.typ, c.value) })
	}
}
