package pathmetric_test

import (
	"fmt"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/pathmetric"
)

// A PCE finds that its only path is fast enough but too full, and says so.
func Example() {
	request := message.Request{
		RP: pcep.Some(object.RP{RequestID: 7}),
		Attributes: message.Attributes{
			Metrics: []object.Metric{{P: true, Flags: object.MetricBound, Type: object.MetricPathDelay, Value: 5000}},
			BUs:     []object.BU{{P: true, Type: object.BULink, Utilization: 70}},
		},
	}
	var policy pathmetric.Policy
	constraints, err := policy.Admit(&request)
	if err != nil {
		fmt.Println(err) // and send message.AppendErrorReply(nil, err)
		return
	}

	path := pathmetric.Path{
		{Delay: 1200, Maximum: 10 * pcep.Gbps, Utilized: 2 * pcep.Gbps},
		{Delay: 3000, Maximum: 10 * pcep.Gbps, Utilized: 8 * pcep.Gbps},
	}
	delay, _ := path.Metric(object.MetricPathDelay)
	fmt.Println("delay:", delay, "µs")

	response := message.Response{RP: request.RP}
	if !path.Meets(&constraints, &response.Attributes) {
		response.NoPath = pcep.Some(object.NoPath{Flags: object.NoPathConstraints})
	}
	reply := message.PCRep{Responses: []message.Response{response}}
	frame, err := reply.MarshalBinary()
	fmt.Printf("unmet: %v\n%x %v\n", &response.BUs[0], frame, err)
	// Output:
	// delay: 4200 µs
	// unmet: BU[p=true type=LBU utilization=70]
	// 200400240212000c000000000000000703100008008000002312000c00000001428c0000 <nil>
}
