package autobw

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// LSP is the auto-bandwidth state of one LSP, at a PCC or a PCE. The zero LSP
// is disabled, and starts from the RFC's defaults when it is enabled.
type LSP struct {
	// Policy is what the parameters start from each time the feature is enabled.
	Policy Params

	enabled  bool
	adjuster Adjuster
}

// Update takes the attributes TLV of a message for the LSP, sent or received,
// and returns what [Params.Apply] ignored. Nil, for a message without the TLV,
// disables the feature and forgets the parameters and samples (RFC 8733
// section 5.2).
func (l *LSP) Update(a *tlv.AutoBandwidthAttributes) (ignored tlv.AutoBandwidthSet) {
	if a == nil {
		*l = LSP{Policy: l.Policy}
		return 0
	}
	p := l.Params()
	ignored = p.Apply(a)
	l.adjuster.SetParams(p)
	l.enabled = true
	return ignored
}

// Enabled reports whether the last Update had the TLV. While it is true, every
// message for the LSP must carry one, even if it is empty.
func (l *LSP) Enabled() bool { return l.enabled }

// Params returns the parameters in force, or Policy while the feature is disabled.
func (l *LSP) Params() Params {
	if !l.enabled {
		return l.Policy
	}
	return l.adjuster.params
}

// Sample is [Adjuster.Sample] while the feature is enabled. Otherwise it does nothing.
func (l *LSP) Sample(rate, reserved pcep.Bandwidth) (Adjustment, bool) {
	if !l.enabled {
		return Adjustment{}, false
	}
	return l.adjuster.Sample(rate, reserved)
}
