package message

import (
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A role says on whose behalf an entry is checked.
type role uint8

const (
	// asReceiver is the role of Validate. It refuses what an RFC tells a receiver to
	// refuse, and what leaves the entry without meaning.
	asReceiver role = iota
	// asSender is the role of a builder. It also refuses what an RFC forbids to send.
	asSender
)

// A checker goes through one entry, and keeps the first rule that it breaks.
//
// The check method of each entry has the rules for that kind of entry, and calls
// checkObjects for those that all entries share. A check either returns its error, or
// has no result and records it. Errors call the entry "Entry" until the check method
// gives them the name of its type.
type checker struct {
	messageType Type
	role        role
	// supports has the options whose objects the receiver honours in this entry.
	supports Support
	// skipsRoutes is set where the routes are checked elsewhere, or mean nothing.
	skipsRoutes bool

	// The checker learns these on its way, for the rules that come later.

	sender tlvcheck.Sender // zero for a receiver
	setup  tlv.PathSetupType
	joined memberships

	err error
}

func (c *checker) sending() bool { return c.role == asSender }

// record keeps err, which may be nil, unless an earlier rule has been broken.
func (c *checker) record(err error) {
	if c.err == nil {
		c.err = err
	}
}

// recordIn records the outcome of checking the object in a field.
func (c *checker) recordIn(field Field, err error) {
	if err != nil {
		c.failIn(field, err)
	}
}

// recordAt records the outcome of checking element i of the entry's list with this name.
func (c *checker) recordAt(list string, i int, err error) {
	if err != nil {
		c.record(wire.AtIndex(err, "Entry."+list, i, 0))
	}
}

// require records that a mandatory field is missing, unless the requirement is met.
func (c *checker) require(met bool, field Field, code pcep.Code) {
	if !met {
		c.failMissing(field, code)
	}
}

// The next two are apart from their callers above, so that those are small enough to be inlined.

func (c *checker) failIn(field Field, err error) { c.record(wire.At(err, "Entry."+field.String(), 0)) }

// failMissing adds the code to an earlier error of the same Error-Type, so that one PCErr
// names all the objects that are missing.
func (c *checker) failMissing(field Field, code pcep.Code) {
	switch earlier := wire.AsError(c.err); {
	case earlier == nil:
		c.err = wire.Invalid(code, "Entry."+field.String(), "is missing")
	case earlier.Code.Type == code.ErrorCode().Type:
		earlier.MoreCodes = append(earlier.MoreCodes, code.ErrorCode())
	}
}

// result returns the error, named after the entry's type.
func (c *checker) result(name string) error { return named(c.err, name) }

// identifyBySRP gives an error the name of the entry's type and its SRP-ID. Nil stays nil.
func identifyBySRP(err error, name string, srp *pcep.Optional[object.SRP]) error {
	if err == nil {
		return nil
	}
	return nameWithSRP(err, name, srp)
}

func nameWithSRP(err error, name string, srp *pcep.Optional[object.SRP]) error {
	return named(entryrule.CausedBySRP(err, srp), name)
}

// identifyByRP gives an error the name of the entry's type and its request ID. Nil stays nil.
func identifyByRP(err error, name string, rp *pcep.Optional[object.RP]) error {
	return named(entryrule.CausedByRP(err, rp), name)
}

// noEntries reports a message whose mandatory list is empty.
func noEntries(code pcep.Code, path string) error { return wire.Invalid(code, path, "is empty") }
