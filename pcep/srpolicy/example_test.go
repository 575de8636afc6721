package srpolicy_test

import (
	"fmt"
	"log"
	"net/netip"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

func ExampleWrite() {
	var open object.Open // the router's; FRR's announces no form

	peer := srpolicy.PeerOf(&open)
	path := srpolicy.CandidatePath{
		Headend:    netip.MustParseAddr("192.0.2.1"),
		Color:      100,
		Endpoint:   netip.MustParseAddr("192.0.2.9"),
		ID:         pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: netip.MustParseAddr("192.0.2.100"), Discriminator: 1}),
		Preference: pcep.Some[uint32](200),
		Bindings:   []tlv.PathBinding{{Label: pcep.Some[uint32](24001)}},
	}
	initiation := message.Initiation{
		SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{Flags: object.LSPDelegate | object.LSPAdministrative, Name: []byte("gold")}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16009)}}),
	}
	omitted, err := srpolicy.Write(&initiation, &path, peer)
	if err != nil {
		log.Fatal(err)
	}
	builder := message.PCInitiateBuilder{OnePerMessage: true} // FRR aborts on two in a message
	if err := builder.Add(&initiation); err != nil {
		log.Fatal(err)
	}

	fmt.Println(peer.Form, "form, without", omitted)
	// Output: Cisco form, without ID
}

func ExampleRead() {
	report := &message.Report{LSP: pcep.Some(object.LSP{PLSPID: 1})}
	if err := report.LSP.Value.Extra.Add(tlv.Color(100)); err != nil {
		log.Fatal(err)
	}

	var path srpolicy.CandidatePath
	if err := srpolicy.Read(&path, report); err != nil {
		log.Print(err) // path has all the rest
	}
	fmt.Println(path.Color, path.Preference.Or(srpolicy.DefaultPreference), path.BindingLabel())
	// Output: 100 100 none
}

func ExampleApply() {
	peer := srpolicy.Peer{Form: srpolicy.FormStandard}
	table := map[uint32]srpolicy.CandidatePath{1: {Color: 100}}
	report := &message.Report{LSP: pcep.Some(object.LSP{PLSPID: 1})}
	if err := report.LSP.Value.Extra.Add(&tlv.PathBinding{Label: pcep.Some[uint32](24001)}); err != nil {
		log.Fatal(err)
	}

	path := table[report.LSP.Value.PLSPID]
	err := srpolicy.Apply(&path, report, peer)
	table[report.LSP.Value.PLSPID] = path

	fmt.Println(path.Color, path.BindingLabel(), err)
	// Output: 100 24001 <nil>
}
