package multipath_test

import (
	"fmt"
	"log"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/tlv"
)

// exampleSession returns the agreement between two speakers that offer weighted paths.
func exampleSession() message.Agreement {
	open := object.Open{Stateful: pcep.Some(tlv.StatefulUpdate), LegacySR: pcep.Some(tlv.SRCapability{MSD: 10})}
	offer := tlv.MultipathCapability{MaxPaths: 8, Flags: tlv.MultipathWeights}
	if err := open.Extra.Add(offer); err != nil {
		log.Fatal(err)
	}
	agreed, err := message.Agree(&open, &open)
	if err != nil {
		log.Fatal(err)
	}
	return agreed
}

func ExampleWrite() {
	agreed := exampleSession()
	update := message.Update{
		SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: 7, Flags: object.LSPDelegate | object.LSPAdministrative}),
	}
	paths := multipath.Paths{Intended: []multipath.Path{
		{ID: 1, Weight: pcep.Some[uint32](3), Hops: []object.Hop{object.SRLabelHop(16002), object.SRLabelHop(16009)}},
		{ID: 2, Weight: pcep.Some[uint32](1), Hops: []object.Hop{object.SRLabelHop(16003), object.SRLabelHop(16009)}},
	}}
	if agreed.Multipath.Or(0)&tlv.MultipathWeights == 0 || agreed.MaxPaths == 1 {
		paths.Intended = paths.Intended[:1] // the router cannot share traffic by weight
	}
	if err := multipath.Write(&update, &paths, &agreed); err != nil {
		log.Fatal(err)
	}

	for route, err := range update.Routes() {
		fmt.Println(route.PathAttrib, route.Class, err)
	}
	// Output:
	// PATH-ATTRIB/1(0000000000000001003d000400000003) ERO <nil>
	// PATH-ATTRIB/1(0000000000000002) ERO <nil>
}

func ExampleRead() {
	report := &message.Report{
		LSP: pcep.Some(object.LSP{PLSPID: 7}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16009)}}),
	}

	var paths multipath.Paths
	if err := multipath.Read(&paths, report); err != nil {
		log.Fatal(err)
	}
	for _, path := range paths.Intended {
		if path.Flags&object.PathReverse == 0 {
			fmt.Println("weight", path.Weight.Value, "over", path.Hops)
		}
	}
	// Output: weight 1 over [SR label 16009]
}
