package pcep_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// A Bandwidth holds bytes per second, as the wire does. Its units and its text speak of bits.
func ExampleBandwidth() {
	rate := 250 * pcep.Mbps
	fmt.Println(rate)
	fmt.Printf("%.0f bits or %.0f bytes a second\n", rate.BitsPerSecond(), float64(rate))
	// Output:
	// 250 Mbit/s
	// 250000000 bits or 31250000 bytes a second
}

func ExampleParseBandwidth() {
	rate, err := pcep.ParseBandwidth("12.5 MB/s")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rate)

	_, err = pcep.ParseBandwidth("100") // bits or bytes?
	fmt.Println(err != nil)
	// Output:
	// 100 Mbit/s
	// true
}

func ExampleSecondsOf() {
	interval := pcep.SecondsOf(5 * time.Minute)
	fmt.Println(uint32(interval), interval.Duration())
	// Output: 300 5m0s
}

// An Optional stands for an object or a TLV that a message may leave out.
func ExampleOptional() {
	var maximum pcep.Optional[pcep.Bandwidth]
	fmt.Println(maximum.Or(pcep.Gbps))

	maximum = pcep.Some(10 * pcep.Gbps)
	if value, ok := maximum.Get(); ok {
		fmt.Println(value)
	}
	// Output:
	// 1 Gbit/s
	// 10 Gbit/s
}

// An Error has a kind, a place, and the code with which to answer the peer.
func ExampleError() {
	var report message.Report // without its mandatory objects
	err := report.Validate()

	fmt.Println(errors.Is(err, pcep.ErrInvalid), errors.Is(err, pcep.CodeLSPMissing))
	var fault *pcep.Error
	if errors.As(err, &fault) {
		fmt.Println(fault.Element, fault.Reason)
		fmt.Println(fault.Code)
	}
	// Output:
	// true true
	// Report.LSP is missing
	// 6/8 (Mandatory Object missing: LSP object missing)
}
