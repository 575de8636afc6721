package message_test

import (
	"fmt"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// A PCC reports an LSP with auto-bandwidth, and reports it again whenever its
// traffic samples call for another bandwidth.
func Example_pcc() {
	report := message.Report{
		SRP: pcep.Some(object.SRP{PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: 7, Name: []byte("ams-fra"), Flags: object.LSPDelegate, Status: object.LSPStatusUp}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16002)}}),
	}
	report.Bandwidth = pcep.Some(object.Bandwidth{Value: 100 * pcep.Mbps})
	report.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{
		SampleInterval:     pcep.Some[pcep.Seconds](300),
		AdjustmentInterval: pcep.Some[pcep.Seconds](900),
		MaximumBandwidth:   pcep.Some(400 * pcep.Mbps),
	})

	var lsp autobw.LSP
	buf := make([]byte, 0, 1024)
	send := func() {
		b := message.NewPCRptBuilder(buf)
		if err := b.Add(&report); err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println("report of", len(b.Bytes()), "bytes asks for", report.Bandwidth.Value.Value)
		lsp.Update(report.AutoBandwidth())
		// From now on, an empty TLV says: still enabled, nothing changed.
		report.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{})
	}

	send()
	for _, mbps := range []pcep.Bandwidth{90, 180, 150, 182, 179, 181, 300, 650, 500} {
		if a, ok := lsp.Sample(mbps*pcep.Mbps, report.Bandwidth.Value.Value); ok {
			report.Bandwidth.Value.Value = a.Bandwidth
			send()
		}
	}
	// Output:
	// report of 112 bytes asks for 100 Mbit/s
	// report of 88 bytes asks for 180 Mbit/s
	// report of 88 bytes asks for 400 Mbit/s
}
