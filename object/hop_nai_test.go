package object_test

import (
	"net/netip"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

// naiCases has, for each NAI type, how to add it to a hop and its bytes (RFC 8664 section 4.3.2).
var naiCases = []struct {
	name    string
	add     func(object.Hop) object.Hop
	literal string
}{
	{"Absent", func(h object.Hop) object.Hop { return h }, ""},
	{"IPv4Node", func(h object.Hop) object.Hop { return h.WithNode(nearV4) }, nearV4Hex},
	{"IPv6Node", func(h object.Hop) object.Hop { return h.WithNode(nearV6) }, nearV6Hex},
	{"IPv4Adjacency", func(h object.Hop) object.Hop { return h.WithAdjacency(nearV4, farV4) }, nearV4Hex + farV4Hex},
	{"IPv6Adjacency", func(h object.Hop) object.Hop { return h.WithAdjacency(nearV6, farV6) }, nearV6Hex + farV6Hex},
	{"Unnumbered", func(h object.Hop) object.Hop { return h.WithInterfaces(nearV4, 7, farV4, 8) }, nearV4Hex + "00000007" + farV4Hex + "00000008"},
	{"LinkLocal", func(h object.Hop) object.Hop { return h.WithInterfaces(nearV6, 7, farV6, 8) }, nearV6Hex + "00000007" + farV6Hex + "00000008"},
}

func TestNAITypeText(t *testing.T) {
	for nt, c := range naiCases {
		pceptest.Text(t, object.NAIType(nt), c.name)
	}
}

func TestNAIFields(t *testing.T) {
	h := object.SRLabelHop(16).WithInterfaces(nearV6, 7, farV6, 8)
	want := object.Hop{Type: object.HopSR, SRFlags: object.SRLabel, ID: 16, NAIType: object.NAILinkLocal, Addr: nearV6, Interface: 7, RemoteAddr: farV6, RemoteInterface: 8}
	pceptest.Equal(t, want, h)
	pceptest.Equal(t, object.Hop{Type: object.HopSR, SRFlags: object.SRLabel, ID: 16, NAIType: object.NAIIPv4Node, Addr: farV4}, h.WithNode(farV4))
}

func TestUnencodableNAIs(t *testing.T) {
	for _, h := range []object.Hop{object.SRLabelHop(16), object.SRv6Hop(nearV6, 1)} {
		unknown, wide := h.WithNode(nearV6), h
		unknown.NAIType, wide.NAIType = 7, 16
		for _, c := range []struct {
			hop   object.Hop
			field string
		}{
			{unknown, "NAIType"}, {wide, "NAIType"},
			{h.WithNode(netip.Addr{}), "Addr"}, {h.WithNode(nearV6.WithZone("eth0")), "Addr"},
			{h.WithAdjacency(nearV4, farV6), "RemoteAddr"}, {h.WithInterfaces(nearV6, 1, farV4, 2), "RemoteAddr"},
		} {
			pceptest.Unencodable(t, &c.hop, "Hop."+c.field)
		}
	}
}
