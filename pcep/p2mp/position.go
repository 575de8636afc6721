package p2mp

import (
	"bytes"
	"slices"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// A position is that of one object in its tree, which says what a BANDWIDTH or a METRIC is about.
//
// A sender may repeat the attributes in each fragment, or may cut the objects
// anywhere. So each fragment is read as a message of its own, and the other
// fragments decide only about the attributes that stand beside a cut.
type position struct {
	messageType message.Type
	cuts
	// These count the objects of their kind that are still to come in the fragment.
	recorded, endPoints, requested int
	// current is the object, and previous the one before it in the fragment.
	previous, current object.Raw
	// intended is set once an object has come that only the intended attributes have.
	intended bool
}

// cuts holds what the other fragments of a tree tell about one fragment.
type cuts struct {
	// recordedNext is set if the fragment has no RRO or SRRO, and the next fragments
	// go on to one without an intended route or a BANDWIDTH before it.
	recordedNext bool
	// recordedLast is set if the fragment before this one ends with an RRO or an SRRO.
	recordedLast bool
	// lastRequested is the body of the tree's last BANDWIDTH of type 1.
	lastRequested []byte
}

// positions returns the position before the first object of each fragment.
func positions(t message.Type, fragments [][]object.Raw) []position {
	list := make([]position, len(fragments))
	var lastRequested []byte
	for i, objects := range fragments {
		list[i].messageType = t
		list[i].recordedLast = i > 0 && isRecorded(fragments[i-1][len(fragments[i-1])-1])
		for _, raw := range objects {
			list[i].count(raw, 1)
			if isRequested(raw) {
				lastRequested = raw.Body()
			}
		}
	}
	recordedNext := false
	for i, objects := range slices.Backward(fragments) {
		list[i].lastRequested = lastRequested
		list[i].recordedNext = recordedNext && list[i].recorded == 0
		if first := slices.IndexFunc(objects, isRouteOrBandwidth); first >= 0 {
			recordedNext = isRecorded(objects[first])
		}
	}
	return list
}

// count adds n objects like raw to those that are still to come.
func (p *position) count(raw object.Raw, n int) {
	switch {
	case isRecorded(raw):
		p.recorded += n
	case raw.Class() == object.ClassEndPoints:
		p.endPoints += n
	case isRequested(raw):
		p.requested += n
	}
}

// advance moves to raw, the next object.
func (p *position) advance(raw object.Raw) {
	p.count(raw, -1)
	p.previous, p.current = p.current, raw
	if raw.Known() && entryrule.IsOnlyIntended(raw.Class()) {
		p.intended = true
	}
}

func isRecorded(raw object.Raw) bool {
	return entryrule.IsActualPath(raw.Class()) && raw.Known()
}

func isRequested(raw object.Raw) bool { return raw.Class() == object.ClassBandwidth && raw.Type() == 1 }

func isRouteOrBandwidth(raw object.Raw) bool {
	class := raw.Class()
	return isRecorded(raw) || raw.Known() && (class == object.ClassERO || class == object.ClassSERO || class == object.ClassBandwidth)
}

// actual reports whether the object is among a report's actual attributes (RFC 8623 section 6.1),
// by the rule in package entryrule.
func (p *position) actual() bool {
	return p.messageType == message.TypePCRpt && (p.recorded > 0 || p.recordedNext) && !p.intended
}

// existing reports whether the object, a BANDWIDTH, is that of a request's old routes (RFC
// 8306 section 3.4). Its type should say so; if not, its place may leave no other meaning.
func (p *position) existing() bool {
	switch {
	case p.messageType != message.TypePCReq:
		return false
	case !isRequested(p.current):
		return true
	case isRecorded(p.previous) && p.endPoints+p.requested > 0:
		return true
	}
	// Beside a cut it may be a repeat of the requested bandwidth, and then says the same.
	afterRoutes := isRecorded(p.previous) || p.recordedLast && p.previous.Class() == object.ClassRP
	return afterRoutes && !bytes.Equal(p.current.Body(), p.lastRequested)
}
