package main

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// A policy is an SR-MPLS policy with one candidate path.
type policy struct {
	// name is the LSP's symbolic name. Unlike a PLSP-ID, it outlasts the session.
	name string
	path srpolicy.CandidatePath
	// segmentLists has the most important one first. A router gets as many as it can take.
	segmentLists []multipath.Path
}

// originator stands for this PCE in the ID of each candidate path.
var originator = netip.MustParseAddr("192.0.2.100")

// earlierNames are the policies that an earlier run of this program may have created. A policy
// that is no longer wanted is removed only if it has such a name, or if the router reports our
// originator, which FRR does not. So keep a name here when you delete its policy below.
var earlierNames = []string{"gold", "silver"}

// examplePolicies returns the policies that every router is to have. Their labels are
// made up, and their endpoints are addresses for documentation.
//
// FRR does not report a colour, so this PCE cannot see that one has changed since its last
// run. For such a router, give a policy a new name along with its new colour.
func examplePolicies(headend netip.Addr) []policy {
	endpoint := netip.MustParseAddr("192.0.2.9")
	if headend.Is6() {
		endpoint = netip.MustParseAddr("2001:db8::9")
	}
	id := pcep.Some(tlv.CandidatePathID{
		Origin:        tlv.OriginPCEP,
		Originator:    originator,
		Discriminator: 1,
	})
	gold := policy{
		name: "gold",
		path: srpolicy.CandidatePath{Headend: headend, Color: 100, Endpoint: endpoint, ID: id},
		segmentLists: []multipath.Path{
			{ID: 1, Hops: labels(16005, 16009)},
		},
	}
	silver := policy{
		name: "silver",
		path: srpolicy.CandidatePath{Headend: headend, Color: 200, Endpoint: endpoint, ID: id},
		segmentLists: []multipath.Path{
			{ID: 1, Weight: pcep.Some[uint32](3), Hops: labels(16002, 16009)},
			{ID: 2, Weight: pcep.Some[uint32](1), Hops: labels(16003, 16009)},
		},
	}
	return []policy{gold, silver}
}

func labels(values ...uint32) []object.Hop {
	var hops []object.Hop
	for _, label := range values {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}
