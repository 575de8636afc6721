package message_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"net/netip"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A PCC reports two LSPs in one message.
func ExamplePCRptBuilder() {
	var conn bytes.Buffer // in place of a net.Conn
	var reports message.PCRptBuilder
	for plspID := uint32(1); plspID <= 2; plspID++ {
		report := message.Report{
			SRP: pcep.Some(object.SRP{PathSetupType: pcep.Some(tlv.PathSetupSR)}),
			LSP: pcep.Some(object.LSP{PLSPID: plspID, Flags: object.LSPAdministrative, Status: object.LSPStatusUp}),
			ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16009)}}),
		}
		if err := reports.Add(&report); err != nil {
			log.Fatal(err)
		}
	}
	if _, err := reports.WriteTo(&conn); err != nil {
		log.Fatal(err)
	}
	fmt.Println(message.TypeOf(conn.Bytes()), "of", conn.Len(), "bytes")
	// Output: PCRpt of 84 bytes
}

// A PCE reroutes two LSPs. Each update gets a message of its own, and both go out in one write.
func ExamplePCUpdBuilder() {
	var conn bytes.Buffer // in place of a net.Conn
	updates := message.PCUpdBuilder{OnePerMessage: true}
	for id := uint32(1); id <= 2; id++ {
		update := message.Update{
			SRP: pcep.Some(object.SRP{ID: id, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
			LSP: pcep.Some(object.LSP{PLSPID: id, Flags: object.LSPDelegate | object.LSPAdministrative}),
			ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16009)}}),
		}
		if err := updates.Add(&update); err != nil {
			log.Fatal(err)
		}
	}
	if _, err := updates.WriteTo(&conn); err != nil {
		log.Fatal(err)
	}
	fmt.Println(conn.Len(), "bytes")
	// Output: 88 bytes
}

// A PCE creates an RSVP-TE LSP with auto-bandwidth. For an SR Policy, see package srpolicy.
func ExamplePCInitiateBuilder() {
	headend := netip.MustParseAddr("192.0.2.1")
	tail := netip.MustParseAddr("192.0.2.9")
	initiation := message.Initiation{
		SRP:       pcep.Some(object.SRP{ID: 1}),
		LSP:       pcep.Some(object.LSP{Name: []byte("ams-fra"), Flags: object.LSPDelegate | object.LSPAdministrative}),
		EndPoints: pcep.Some(object.EndPoints{Source: headend, Destination: tail}),
		ERO:       pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(tail)}}),
	}
	initiation.Bandwidth = pcep.Some(object.Bandwidth{Value: 100 * pcep.Mbps})
	initiation.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{MaximumBandwidth: pcep.Some(pcep.Gbps)})

	initiations := message.PCInitiateBuilder{OnePerMessage: true}
	fmt.Println(initiations.Add(&initiation))

	initiation.LSP.Value.Name = nil
	fmt.Println(errors.Is(initiations.Add(&initiation), pcep.CodeNameMissing))
	// Output:
	// <nil>
	// true
}

// A PCE tells a PCC that it has cancelled request 4.
func ExamplePCNtfBuilder() {
	notices := message.PCNtfBuilder{OnePerMessage: true}
	err := notices.Add(&message.Notice{
		RPs:           []object.RP{{RequestID: 4}},
		Notifications: []object.Notification{{Code: object.NotifyCanceledByPCE}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", notices.Bytes())
	// Output: 200500180210000c00000000000000040c10000800000102
}

// A PCC refuses update 3. For one error about one entry, [message.AppendError] is shorter.
func ExamplePCErrBuilder() {
	faults := message.PCErrBuilder{OnePerMessage: true}
	err := faults.Add(&message.Fault{
		SRPs:   []object.SRP{{ID: 3}},
		Errors: []object.PCEPError{{Code: pcep.CodeUnknownPLSPID.ErrorCode()}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", faults.Bytes())
	// Output: 200600182110000c00000000000000030d10000800001303
}

// When both Opens have RELAX, what you send needs P flags.
func ExampleSetPFlags() {
	open := object.Open{Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulRelax)}
	agreed, err := message.Agree(&open, &open)
	if err != nil {
		log.Fatal(err)
	}

	out := message.AppendEndOfSync(nil)
	if err := message.SetPFlags(&agreed, out); err != nil {
		log.Fatal(err)
	}

	for obj, err := range message.Objects(out) {
		fmt.Println(obj.Class(), obj.Header().P, err)
	}
	// Output:
	// LSP true <nil>
	// ERO true <nil>
}
