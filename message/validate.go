package message

import (
	"math"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkObjects applies the rules that all entries share: those of each object, and those
// that span several. The entry has grammar g.
func (c *checker) checkObjects(g *grammar, f *fields) {
	c.joined = memberships{}
	if c.sending() {
		c.sender = senderFacts(c.messageType, f)
	}
	// The SRP or the RP comes first, since the routes are held to its path setup type.
	if srp := f.srp; srp != nil && srp.Present {
		if len(srp.Value.Extra) > 0 {
			c.recordIn(FieldSRP, srp.Value.Validate())
			c.forbidBinding(FieldSRP, srp.Value.Extra)
		}
		c.setup = srp.Value.PathSetupType.Or(tlv.PathSetupRSVP)
	} else if rp := f.rp; rp != nil && rp.Present {
		c.recordIn(FieldRP, rp.Value.Validate())
		c.forbidBinding(FieldRP, rp.Value.Extra)
		c.setup = rp.Value.PathSetupType.Or(tlv.PathSetupRSVP)
	}
	if f.attributes != nil {
		if !c.skipsRoutes {
			c.checkRoutes(g, f)
		}
		if r := f.report; r != nil && r.ActualBandwidth.Present {
			c.recordIn(FieldActualBandwidth, c.checkBandwidth(&r.ActualBandwidth.Value))
		}
		c.checkAttributes(f.attributes)
	}
	if len(*f.extra) > 0 {
		c.checkExtra(g, f)
	}
	// The LSP comes after Extra, since the TLVs that a sender may put there depend on the associations.
	if lsp := f.lsp; lsp != nil && lsp.Present && len(lsp.Value.Extra) > 0 {
		if c.sending() {
			c.checkSentTLVs("Entry.LSP.Extra", object.ClassLSP, lsp.Value.Extra)
		} else {
			c.recordIn(FieldLSP, lsp.Value.Validate())
		}
		c.checkBindings(lsp.Value.Extra)
	}
	if c.sending() && c.err == nil {
		c.checkSent(f)
	}
}

func (c *checker) checkAttributes(a *Attributes) {
	if a.OF.Present {
		c.checkOF(&a.OF.Value)
	}
	if a.LSPA.Present {
		c.recordIn(FieldLSPA, a.LSPA.Value.Validate())
		if len(a.LSPA.Value.Extra) > 0 {
			c.forbidBinding(FieldLSPA, a.LSPA.Value.Extra)
		}
	}
	if a.Bandwidth.Present && !a.Bandwidth.Value.Value.IsValid() {
		c.recordIn(FieldBandwidth, c.checkBandwidth(&a.Bandwidth.Value))
	}
	if a.IRO.Present {
		c.recordIn(FieldIRO, a.IRO.Value.Validate())
	}
}

func (c *checker) checkOF(of *object.OF) {
	c.recordIn(FieldOF, of.Validate())
	c.forbidBinding(FieldOF, of.Extra)
}

// checkBandwidth refuses NaN. It refuses a negative or infinite value where a PCC would have
// to reserve it, and from a sender. Otherwise that passes: routers ask for -1 to mean none,
// and replies and reports may echo that.
func (c *checker) checkBandwidth(o *object.Bandwidth) error {
	if c.sending() || c.instructsPCC() || math.IsNaN(float64(o.Value)) {
		return o.Validate()
	}
	return nil
}

// goesToPCC reports whether the entry is an update, an initiation or a response.
func (c *checker) goesToPCC() bool { return c.instructsPCC() || c.messageType == TypePCRep }

// instructsPCC reports whether the entry is an update or an initiation.
func (c *checker) instructsPCC() bool {
	return c.messageType == TypePCUpd || c.messageType == TypePCInitiate
}
