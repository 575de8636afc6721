package object_test

import (
	"fmt"
	"log"
	"net/netip"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A speaker offers auto-bandwidth with a capability in its OPEN object.
func ExampleOpen() {
	open := object.Open{
		Keepalive:     30,
		DeadTimer:     120,
		Stateful:      pcep.Some(tlv.StatefulUpdate),
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
	}
	encoded, err := open.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}

	var received object.Open
	if err := received.UnmarshalBinary(encoded); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", encoded)
	fmt.Println("auto-bandwidth:", received.AutoBandwidth.Present)
	// Output:
	// 01100018201e780000100004000000010024000400000000
	// auto-bandwidth: true
}

// The attributes TLV in an LSPA object enables auto-bandwidth for an LSP.
func ExampleLSPA() {
	lspa := object.LSPA{
		SetupPriority:   7,
		HoldingPriority: 7,
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthAttributes{
			AdjustmentInterval: pcep.Some[pcep.Seconds](3600),
		}),
	}
	encoded, err := lspa.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", encoded)
	// Output: 0910002000000000000000000000000007070000002500080002000400000e10
}

// RFC 8733 has a receiver ignore a sub-TLV that is invalid, repeated or unknown. The
// decoder records those, so that you can log them.
func ExampleLSPA_ignored() {
	encoded := []byte{
		0x09, 0x10, 0x00, 0x2c, // LSPA
		0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7, 7, 0, 0,
		0x00, 0x25, 0x00, 0x14, // AUTO-BANDWIDTH-ATTRIBUTES
		0x00, 0x01, 0x00, 0x04, 0x00, 0x00, 0x00, 0x00, // a sample interval of 0
		0x00, 0x09, 0x00, 0x04, 0x4e, 0x95, 0x02, 0xf9, // a maximum
		0x00, 0x63, 0x00, 0x00, // type 99
	}
	var lspa object.LSPA
	if err := lspa.UnmarshalBinary(encoded); err != nil {
		log.Fatal(err)
	}
	if attributes, ok := lspa.AutoBandwidth.Get(); ok {
		fmt.Println("maximum:", attributes.MaximumBandwidth)
		fmt.Println("invalid:", attributes.Ignored.Invalid)
		fmt.Println("unknown type:", attributes.Ignored.FirstUnknown)
	}
	// Output:
	// maximum: 10 Gbit/s
	// invalid: SampleInterval
	// unknown type: 99
}

// The wire carries bytes per second, so write a rate with its unit.
func ExampleBandwidth() {
	bandwidth := object.Bandwidth{Value: 10 * pcep.Mbps}
	encoded, err := bandwidth.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v is %.0f bytes a second: %x\n", bandwidth.Value, float64(bandwidth.Value), encoded)
	// Output: 10 Mbit/s is 1250000 bytes a second: 0510000849989680
}

// A speaker that is overwhelmed asks its peer to hold back adjustments for a minute.
func ExampleNotification() {
	notification := object.Notification{
		Code:     object.NotifyOverwhelmed,
		Duration: pcep.Some(tlv.OverloadedDuration(60)),
	}
	encoded, err := notification.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", encoded)
	// Output: 0c10001000000501000200040000003c
}

func ExamplePCEPError() {
	var pcepError object.PCEPError
	if err := pcepError.UnmarshalBinary([]byte{0x0d, 0x10, 0x00, 0x08, 0, 0, 19, 14}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(pcepError.Code)
	fmt.Println(pcepError.Code == pcep.CodeAutoBandwidthNotOffered.ErrorCode())
	// Output:
	// 19/14 (Invalid Operation: Auto-Bandwidth capability was not advertised)
	// true
}

// Each kind of hop has a function that makes it.
func ExampleERO() {
	node := netip.MustParseAddr("192.0.2.9")
	segmentRouted := object.ERO{Hops: []object.Hop{object.SRLabelHop(16002), object.SRLabelHop(16009).WithNode(node)}}
	signalled := object.ERO{Hops: []object.Hop{object.IPHop(node)}}

	label, _ := segmentRouted.Hops[0].Label()
	fmt.Println(label)
	fmt.Println(segmentRouted.Hops)
	fmt.Println(signalled.Hops)
	// Output:
	// 16002
	// [SR label 16002 SR label 16009 node 192.0.2.9]
	// [192.0.2.9/32]
}
