package interop_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func loose(h object.Hop) object.Hop {
	h.Loose = true
	return h
}

func flagged(h object.Hop, flags object.HopFlags) object.Hop {
	h.Flags = flags
	return h
}

func routeSpecimens(t *testing.T) []specimen {
	t.Helper()
	ero := func(hops ...object.Hop) message.Message {
		return report(message.Report{ERO: pcep.Some(object.ERO{Hops: hops})})
	}
	rro := func(hops ...object.Hop) message.Message {
		return report(message.Report{RRO: pcep.Some(object.RRO{Hops: hops})})
	}
	iro := func(hops ...object.Hop) message.Message {
		return request(message.Request{Attributes: message.Attributes{IRO: pcep.Some(object.IRO{Hops: hops})}})
	}
	xro := func(flags object.XROFlags, list ...object.Exclusion) message.Message {
		return request(message.Request{Extra: extras(t, &object.XRO{Flags: flags, Exclusions: list})})
	}
	expand := func(h object.Hop) message.Message {
		return request(message.Request{Extra: extras(t, &object.PathKey{Hops: []object.Hop{h}})})
	}

	a4, b4, a6, b6 := ip("192.0.2.1"), ip("198.51.100.2"), ip("2001:db8::1"), ip("2001:db8:f::2")
	ipv4, ipv6, unnumbered, as := object.IPHop(a4), object.IPHop(a6), object.UnnumberedHop(b4, 70_001), object.ASHop(64500)
	prefix4 := object.Hop{Type: object.HopIPv4, Loose: true, Addr: ip("203.0.113.0"), PrefixLen: 24}
	prefix6 := object.Hop{Type: object.HopIPv6, Loose: true, Addr: ip("2001:db8::"), PrefixLen: 32}
	label, key4, key6 := object.LabelHop(299_776), object.PathKeyHop(513, a4), object.PathKeyHop(514, a6)

	sr := object.SRLabelHop(1_000_001)
	entry := sr
	entry.SRFlags |= object.SRLabelBits
	entry.LabelBits = 5<<9 | 1<<8 | 64
	segments := []object.Hop{
		sr, entry, object.SRIndexHop(70_002), object.SRNAIHop().WithNode(b4),
		sr.WithNode(a4), sr.WithNode(a6), sr.WithAdjacency(a4, b4), sr.WithAdjacency(a6, b6), sr.WithInterfaces(a4, 7, b4, 8),
	}

	exclusions := []object.Exclusion{
		object.IPExclusion(a4, object.AttributeNode), object.IPExclusion(a6, object.AttributeSRLG),
		object.UnnumberedExclusion(b4, 70_003, object.AttributeNode), object.SRLGExclusion(70_004),
	}
	desired := slices.Clone(exclusions)
	for i := range desired {
		desired[i].Desired = true
	}
	exrs, err := (&object.EXRS{Exclusions: exclusions}).Hop()
	require.NoError(t, err)

	const available, inUse = object.HopProtectionAvailable, object.HopProtectionInUse
	return []specimen{
		{"ERO", ero(ipv4, prefix4, ipv6, prefix6, unnumbered, loose(unnumbered), label, flagged(label, object.HopUpstreamLabel))},
		{"ERO AS", ero(as, loose(as))},
		{"ERO IPv4 path key", ero(ipv4, key4)},
		{"ERO IPv6 path key", ero(ipv6, key6)},
		{"ERO SR", ero(append(segments, loose(sr))...)},
		{"ERO SR link-local", ero(sr.WithInterfaces(ip("fe80::1"), 7, ip("fe80::2"), 8))},
		{"ERO SR algorithm", ero(sr.WithNode(a4).WithAlgorithm(128), sr)},
		{"ERO SRv6", ero(object.SRv6Hop(a6, 1))},
		{"RRO", rro(flagged(ipv4, available), flagged(ipv6, inUse), label, flagged(label, object.HopGlobalLabel))},
		{"RRO unnumbered", rro(flagged(unnumbered, available), flagged(unnumbered, inUse))},
		{"RRO path key", rro(key4)},
		{"RRO SR", rro(segments...)},
		{"IRO", iro(ipv4, prefix4, ipv6, prefix6, unnumbered, loose(unnumbered), as, loose(as))},
		{"IRO SR", iro(sr, loose(sr))},
		{"IRO EXRS", iro(ipv4, exrs)},
		{"XRO", xro(object.XROFail, exclusions...)},
		{"XRO desired", xro(0, desired...)},
		{"XRO AS", xro(0, object.ASExclusion(64501))},
		{"XRO IPv4 path key", xro(0, object.PathKeyExclusion(515, a4))},
		{"XRO IPv6 path key", xro(0, object.PathKeyExclusion(516, a6))},
		{"IPv4 PATH-KEY", expand(key4)},
		{"IPv6 PATH-KEY", expand(key6)},
	}
}
