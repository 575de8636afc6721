package message_test

import (
	"encoding/hex"
	"fmt"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A proxy caps the requested bandwidth and forwards every other byte untouched.
// It works on the frame itself, since typed encoding would put objects and TLVs
// into RFC order and zero the reserved bits.
func Example_proxy() {
	frame, _ := hex.DecodeString("200b002c" + "2110000c0000000000000001" + "2010000800001001" + "07100004" +
		"c8100008cafef00d" + // an object that nobody here knows
		"051000084cee6b28") // BANDWIDTH, 1 Gbit/s

	const limit = 250 * pcep.Mbps
	for obj, err := range message.Objects(frame) {
		if err != nil {
			fmt.Println(err)
			return
		}
		var bw object.Bandwidth
		if obj.Class() != object.ClassBandwidth || bw.UnmarshalBinary(obj) != nil || bw.Existing || bw.Value <= limit {
			continue
		}
		fmt.Println("capping", bw.Value)
		bw.Value = limit
		// obj is a part of frame, and the new object has the same size.
		if _, err := bw.AppendBinary(obj[:0]); err != nil {
			fmt.Println(err)
		}
	}
	fmt.Printf("%x\n", frame)
	// Output:
	// capping 1 Gbit/s
	// 200b002c2110000c0000000000000001201000080000100107100004c8100008cafef00d051000084bee6b28
}
