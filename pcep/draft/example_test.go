package draft_test

import (
	"fmt"
	"log"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/draft"
)

// A PCC reports a delay, and the PCE reads it.
func Example() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	numbers := draft.DelayNumbers() // the same at both ends

	report := message.Report{LSP: pcep.Some(object.LSP{PLSPID: 1}), ERO: pcep.Some(object.ERO{})}
	check(report.Extra.Add(&draft.DelayMeasurement{
		Class: numbers.Class, Type: draft.OneWayAverage, Value: draft.SaturatedDelay(1500 * time.Microsecond),
	}))
	frame, err := (&message.PCRpt{Reports: []message.Report{report}}).MarshalBinary()
	check(err)

	var received message.PCRpt
	check(received.UnmarshalBinary(frame))
	for _, extra := range received.Reports[0].Extra {
		if extra.Object.Class() == numbers.Class {
			var delay draft.DelayMeasurement
			check(delay.UnmarshalBinary(extra.Object))
			fmt.Println(delay.Type, delay.Value)
		}
	}
	// Output: OneWayAverage 1.5ms
}
