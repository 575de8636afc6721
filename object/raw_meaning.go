package object

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/pcepwire/pcepwire/internal/plan"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// Text, log values and expanded JSON find the codec of what is in an Extra here.
func init() {
	plan.DefineRaw(func(r Raw, _ any) plan.Meaning { return plan.Meaning{Codec: New(r.Class(), r.Type())} })
	plan.DefineRaw(tlvMeaning)
}

// tlvMeaning finds the codec of r in the object that owner points to.
func tlvMeaning(r tlv.Raw, owner any) plan.Meaning {
	// An association's type defines its Extended Association ID (RFC 8697 section
	// 6.1.2). Elsewhere the number is not one: Cisco uses it in an LSP object.
	if r.Type() == tlv.TypeExtendedAssociationID && r.WellFormed() {
		switch a, ok := owner.(*Association); {
		case !ok:
			return plan.Meaning{StandIn: &unnamedTLV{r}}
		case a.Type == tlv.AssociationSRPolicy:
			return plan.Meaning{Codec: new(tlv.SRPolicyID)}
		}
	}
	if _, inLSP := owner.(*LSP); inLSP && tlvcheck.IsVendorsOwn(r) {
		return plan.Meaning{StandIn: &unnamedTLV{r}}
	}
	if _, inOpen := owner.(*Open); inOpen && r.Type() == wire.SRv6CapabilityType { // where IOS XR puts it
		return plan.Meaning{Codec: new(tlv.SRv6Capability), TextOnly: true}
	}
	return plan.Meaning{Codec: tlv.New(r.Type())}
}

// unnamedTLV is shown with the number of its type, because IANA's name does not apply.
type unnamedTLV struct{ tlv.Raw }

func (u unnamedTLV) String() string { return fmt.Sprintf("%d(%x)", u.Type(), u.Value()) }

func (u unnamedTLV) MarshalJSON() ([]byte, error) {
	b, err := u.Raw.MarshalJSON()
	return bytes.Replace(b, []byte(u.Type().String()), []byte(strconv.Itoa(int(u.Type()))), 1), err
}
