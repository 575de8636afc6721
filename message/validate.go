package message

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A checker collects the first rule that an entry breaks. It refuses what an RFC
// tells a receiver to refuse, and what leaves the entry without meaning.
type checker struct {
	t Type // of the message
	// sending is set in a builder, which is also held to the rules of validate_sender.go.
	sending  bool
	facts    tlvcheck.Sender
	supports Support
	setup    tlv.PathSetupType
	joined   memberships
	err      error
}

// rule records an error from wire.Invalid.
func (c *checker) rule(err error) {
	if c.err == nil {
		c.err = err
	}
}

// field records the outcome of validating the object in field f.
func (c *checker) field(f Field, err error) {
	if err != nil {
		c.failField(f, err)
	}
}

func (c *checker) failField(f Field, err error) { c.rule(inField(err, f)) }

// item is field for element i of a list.
func (c *checker) item(name string, i int, err error) {
	if err != nil {
		c.failItem(name, i, err)
	}
}

func (c *checker) failItem(name string, i int, err error) {
	c.rule(wire.AtIndex(err, "Entry."+name, i, 0))
}

// tlvs is field for an object with the TLVs in list, which must not have a binding.
func (c *checker) tlvs(f Field, err error, list tlv.List) {
	if err == nil && hasTLV(list, tlv.TypePathBinding) {
		err = c.misplacedBinding()
	}
	c.field(f, err)
}

// require records that the mandatory field f is missing, unless it is present.
func (c *checker) require(present bool, f Field, code pcep.Code) {
	if !present {
		c.missing(f, code)
	}
}

func (c *checker) missing(f Field, code pcep.Code) {
	e := wire.AsError(c.err)
	switch {
	case e == nil:
		c.err = wire.Invalid(code, "Entry."+f.String(), "is missing")
	case e.Code.Type == code.ErrorCode().Type:
		e.MoreCodes = append(e.MoreCodes, code.ErrorCode())
	}
}

// objects checks each object of an entry of grammar g, and the rules that span them.
func (c *checker) objects(g *grammar, f *fields) {
	c.joined = memberships{}
	if c.sending {
		c.facts = sentFacts(c.t, f)
	}
	if o := f.srp; o != nil && o.Present {
		if len(o.Value.Extra) > 0 {
			c.tlvs(FieldSRP, o.Value.Validate(), o.Value.Extra)
		}
		c.setup = o.Value.PathSetupType.Or(tlv.PathSetupRSVP)
	}
	if o := f.rp; o != nil && o.Present {
		c.tlvs(FieldRP, o.Value.Validate(), o.Value.Extra)
		c.setup = o.Value.PathSetupType.Or(tlv.PathSetupRSVP)
		if c.t == TypePCRep && o.Value.Flags&object.RPP2MP != 0 {
			c.supports |= SupportP2MP
		}
	}
	if o := f.lsp; o != nil && o.Present {
		if c.t.stateful() && o.Value.Flags&object.LSPP2MP != 0 {
			c.supports |= SupportP2MP
		}
	}
	if f.attributes != nil && f.path == nil { // the ERO of a Path is among the routes of its response
		c.routes(g, f)
	}
	if r := f.report; r != nil && r.ActualBandwidth.Present {
		c.field(FieldActualBandwidth, c.rate(&r.ActualBandwidth.Value))
	}
	if f.attributes != nil {
		c.attributes(f.attributes)
	}
	if len(*f.extra) > 0 {
		c.extra(g, f)
	}
	// After the associations, which a sender's TLVs depend on.
	if o := f.lsp; o != nil && o.Present && len(o.Value.Extra) > 0 {
		if c.sending {
			c.sentTLVs("Entry.LSP.Extra", object.ClassLSP, o.Value.Extra)
		} else {
			c.field(FieldLSP, o.Value.Validate())
		}
		c.bindings(o.Value.Extra)
	}
	if c.sending && c.err == nil {
		c.sender(f)
	}
}

func (c *checker) attributes(a *Attributes) {
	if a.OF.Present {
		c.tlvs(FieldOF, a.OF.Value.Validate(), a.OF.Value.Extra)
	}
	if a.LSPA.Present {
		c.field(FieldLSPA, a.LSPA.Value.Validate())
		if len(a.LSPA.Value.Extra) > 0 {
			c.tlvs(FieldLSPA, nil, a.LSPA.Value.Extra)
		}
	}
	if a.Bandwidth.Present && !a.Bandwidth.Value.Value.IsValid() {
		c.field(FieldBandwidth, c.rate(&a.Bandwidth.Value))
	}
	if a.IRO.Present {
		c.field(FieldIRO, a.IRO.Value.Validate())
	}
}

// rate checks a BANDWIDTH. A PCC cannot reserve one that is negative or infinite,
// but routers ask for -1 to mean none, and replies and reports may echo that.
func (c *checker) rate(o *object.Bandwidth) error {
	if c.sending || c.t == TypePCUpd || c.t == TypePCInitiate || math.IsNaN(float64(o.Value)) {
		return o.Validate()
	}
	return nil
}

// result returns the error, named after the entry's type.
func (c *checker) result(name string) error { return named(c.err, name) }

// identifyBySRP gives an error the name of the entry's type and its SRP-ID. Nil stays nil.
func identifyBySRP(err error, name string, srp *pcep.Optional[object.SRP]) error {
	if err != nil && srp.Present {
		wire.AsError(err).SRPID = pcep.Some(srp.Value.ID)
	}
	return named(err, name)
}

// identifyByRP gives an error the name of the entry's type and its request ID. Nil stays nil.
func identifyByRP(err error, name string, rp *pcep.Optional[object.RP]) error {
	if err != nil && rp.Present {
		wire.AsError(err).RequestID = pcep.Some(rp.Value.RequestID)
	}
	return named(err, name)
}

// noEntries reports a message whose mandatory list is empty.
func noEntries(code pcep.Code, path string) error { return wire.Invalid(code, path, "is empty") }
