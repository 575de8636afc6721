package vendorext_test

import (
	"fmt"
	"log"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
)

func ExamplePolicyOf() {
	var report message.Report
	if err := report.LSP.Value.Extra.Add(vendorext.CiscoBinding(24023)); err != nil {
		log.Fatal(err)
	}
	if err := report.Extra.Add(&vendorext.CiscoPolicy{Color: pcep.Some[uint32](100)}); err != nil {
		log.Fatal(err)
	}

	policy := vendorext.PolicyOf(&report.LSP.Value, report.Extra)
	fmt.Println(policy.Color, policy.Preference, policy.BindingLabel)
	// Output: 100 none 24023
}
