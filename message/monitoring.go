package message

import (
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// monitoringLen has the longest object that a field of a PCMonReq or a PCMonRep
// holds, by the first 12 bits of its header.
var monitoringLen = func() map[uint16]int {
	lengths := map[uint16]int{uint16(object.ClassMonitoring)<<4 | 1: wire.MaxLen, uint16(object.ClassRP)<<4 | 1: wire.MaxLen, uint16(object.ClassSVEC)<<4 | 1: wire.MaxLen}
	v4, v6 := netip.IPv4Unspecified(), netip.IPv6Unspecified()
	for _, obj := range []pcep.Element{
		&object.PCCIDReq{Addr: v4}, &object.PCCIDReq{Addr: v6}, &object.PCEID{Addr: v4}, &object.PCEID{Addr: v6}, &object.ProcTime{}, &object.Overload{},
	} {
		b, _ := obj.AppendBinary(nil)
		lengths[wire.U16(b)>>4] = len(b)
	}
	return lengths
}()

// vacancies is the parser of the monitoring messages: it has a bit for each class
// whose next object goes into a field.
type vacancies uint32

const (
	replyVacancies   vacancies = 1<<object.ClassMonitoring | 1<<object.ClassPCCIDReq | 1<<object.ClassPCEID | 1<<object.ClassRP
	requestVacancies           = replyVacancies | 1<<object.ClassSVEC
	stateVacancies   vacancies = 1<<object.ClassProcTime | 1<<object.ClassOverload
)

// take returns the class of obj, or 0 if it goes to Extra.
func (v *vacancies) take(obj object.Raw) object.Class {
	class := obj.Class()
	if class == object.ClassPCEID { // even if it is unreadable, what follows is not about the PCE before it
		*v &^= stateVacancies
	}
	switch {
	case *v&(1<<class) == 0 || len(obj) > monitoringLen[wire.U16(obj)>>4]:
		return 0
	case class != object.ClassPCEID:
		*v &^= 1 << class
	case *v&(1<<object.ClassSVEC) == 0: // a reply
		*v |= stateVacancies
	}
	return class
}

// peek returns the next object, or nil at the end and after an error.
func (d *entryDecoder) peek() object.Raw {
	if !d.more() {
		return nil
	}
	size := wire.NextObject(d.rest())
	if size == 0 {
		d.err = wire.ObjectOverrun("Message", d.at, d.rest())
		return nil
	}
	return d.rest()[:size]
}

// addPCE returns a further element of list, which grows once for all the PCE-IDs in rest.
func addPCE[T any](list *[]T, rest []byte) *T {
	return extend(list, func() {
		count := 0
		for obj, err := range object.All(rest) {
			if err == nil && obj.Class() == object.ClassPCEID {
				count++
			}
		}
		*list = wire.Grow(*list, count)
	})
}

// addRaw appends a copy of obj, in the memory of the object that had its place.
func addRaw(list []object.Raw, obj object.Raw) []object.Raw {
	n := len(list)
	list = slices.Grow(list, 1)[:n+1]
	list[n] = append(list[n][:0], obj...)
	return list
}

// A monitoringEncoder appends objects up to the first error, whose path starts with "Entry".
type monitoringEncoder struct {
	vacancies
	b   []byte
	err error
}

func (e *monitoringEncoder) optional(name string, present bool, appendBinary func([]byte) ([]byte, error)) {
	if present {
		e.field(name, appendBinary)
	}
}

func (e *monitoringEncoder) field(name string, appendBinary func([]byte) ([]byte, error)) {
	if at := len(e.b); e.err == nil {
		if e.b, e.err = appendBinary(e.b); e.err != nil {
			e.err = wire.At(e.err, "Entry."+name, 0)
		}
		e.take(e.b[at:])
	}
}

func (e *monitoringEncoder) extra(list []object.Raw) {
	for i := 0; i < len(list) && e.err == nil; i++ {
		if e.b, e.err = list[i].AppendBinary(e.b); e.err != nil {
			e.err = wire.AtIndex(e.err, "Entry.Extra", i, 0)
		} else if e.take(list[i]) != 0 {
			e.err = wire.Unencodable(wire.Index("Entry.Extra", i), "would be decoded into a field")
		}
	}
}

// monitoringChecker returns a checker for either message. Their P flags mean
// nothing (RFC 5886 section 3), which is the rule for a PCRep's unknown objects.
func monitoringChecker(m *pcep.Optional[object.Monitoring]) checker {
	c := checker{messageType: TypePCRep}
	if m.Present {
		c.record(wire.At(m.Value.Validate(), "Entry.Monitoring", 0))
	} else {
		c.record(wire.Invalid(pcep.CodeMonitoringMissing, "Entry.Monitoring", "is missing"))
	}
	return c
}

var emptyGrammar = compile(grammar{})

// checkMonitoringExtra checks the objects without a field. One of RFC 5886 that does not
// fit its field hides a value, but a further MONITORING is ignored (section 4.1).
func (c *checker) checkMonitoringExtra(list []object.Raw) error {
	for i, obj := range list {
		err := c.checkOther(emptyGrammar, &fields{}, obj)
		if class := obj.Class(); err == nil && isMonitoring(class) && class != object.ClassMonitoring {
			err = obj.Validate()
		}
		if err != nil {
			return wire.AtIndex(err, "Entry.Extra", i, 0)
		}
	}
	return nil
}

// asUnknown returns m as Decode would give it.
func asUnknown(m Message) (Message, error) {
	frame, err := m.AppendBinary(nil)
	if err != nil {
		return nil, err
	}
	return Decode(frame)
}
