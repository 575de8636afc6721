package autobw_test

import (
	"fmt"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func ExampleAdjuster() {
	p := autobw.Defaults()
	p.Apply(&tlv.AutoBandwidthAttributes{
		AdjustmentInterval: pcep.Some[pcep.Seconds](900),
		OverflowPercentage: pcep.Some(tlv.CountedPercentage{Percent: 50, Count: 2}),
	})
	adjuster, reserved := autobw.NewAdjuster(p), 100*pcep.Mbps
	for i, mbps := range []pcep.Bandwidth{90, 120, 110, 200, 250, 80, 70, 60} {
		if a, ok := adjuster.Sample(mbps*pcep.Mbps, reserved); ok {
			fmt.Printf("after %d min: %v to %v\n", 5*(i+1), a.Reason, a.Bandwidth)
			reserved = a.Bandwidth
		}
	}
	// Output:
	// after 15 min: up to 120 Mbit/s
	// after 25 min: overflow to 250 Mbit/s
	// after 40 min: down to 80 Mbit/s
}

func ExampleDiff() {
	from := autobw.Defaults()
	to := from
	to.Apply(&tlv.AutoBandwidthAttributes{MaximumBandwidth: pcep.Some(pcep.Gbps)})

	change, _ := autobw.Diff(from, to)
	fmt.Println(&change)
	_, stuck := autobw.Diff(to, from)
	fmt.Println("cannot unset", stuck)
	// Output:
	// AutoBandwidthAttributes[maximumBandwidth=1 Gbit/s]
	// cannot unset MaximumBandwidth
}
