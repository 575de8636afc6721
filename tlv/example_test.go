package tlv_test

import (
	"fmt"
	"log"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Each field that is present becomes one sub-TLV.
func ExampleAutoBandwidthAttributes() {
	attributes := tlv.AutoBandwidthAttributes{
		SampleInterval:   pcep.Some[pcep.Seconds](60),
		MaximumBandwidth: pcep.Some(10 * pcep.Gbps),
	}
	encoded, err := attributes.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% x\n", encoded)
	// Output: 00 25 00 10 00 01 00 04 00 00 00 3c 00 09 00 04 4e 95 02 f9
}

// A TLV for which an object has no field is in the object's Extra, as raw bytes.
func ExampleList() {
	lsp := object.LSP{PLSPID: 7}
	if err := lsp.Extra.Add(tlv.Color(100)); err != nil {
		log.Fatal(err)
	}

	if raw, ok := lsp.Extra.Find(tlv.TypeColor); ok {
		var color tlv.Color
		if err := color.UnmarshalBinary(raw); err != nil {
			log.Fatal(err)
		}
		fmt.Println(raw, "is colour", color)
	}
	// Output: Color(00000064) is colour 100
}

func ExampleAll() {
	encoded := []byte{
		0x00, 0x11, 0x00, 0x03, 'r', 'e', 'd', 0x00,
		0xff, 0xe6, 0x00, 0x04, 0x00, 0x00, 0x12, 0x67,
	}
	for raw, err := range tlv.All(encoded) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(raw.Type(), "has", len(raw.Value()), "bytes")
	}
	// Output:
	// SYMBOLIC-PATH-NAME has 3 bytes
	// 65510 has 4 bytes
}
