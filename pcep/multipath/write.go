package multipath

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// Write puts p into an entry, in place of all the routes that the entry had. Give the
// entry its SRP or RP and its LSP object first. Call Write after you have added other
// objects to its Extra, because nothing may come between a PATH-ATTRIB and its route.
// Only srpolicy.Write may come before or after it.
//
// Write follows the session's agreement. For an LSP that has an offer of its own, pass
// the result of [message.Agreement.ForLSP]. It leaves out what the peer has no place for,
// if that does not change how traffic is forwarded: weights that are all equal, and for
// a peer without multipath, the ID and the Status of a lone path. Alternatives go out as
// their hops alone. Anything else that the peer cannot take, or that breaks a rule of
// RFC 10066, is an error that names the path. The entry then stays as it was.
//
// The rest of the entry is brought in line with the paths:
//   - Without intended paths, an entry that must have an ERO gets an empty one.
//   - Without actual paths, a report loses its ActualBandwidth and ActualMetrics.
//   - A request's ExistingBandwidth is replaced by that of the paths.
//   - A response gets one of its own Paths for each intended path, and those that it already
//     had keep their attributes. It loses its NoPath, with the constraints that this gave as
//     unmet. Without paths, it keeps its NoPath or gets one.
//   - A new object has the P flag if one of its class that it replaces had it.
//
// Write does not allocate once the entry is warm. Like decoding, it writes into the
// slices that the entry has, spare capacity included. So the entry must not share its
// hops or its Extra with a value that you keep.
func Write[E Entry](entry E, p *Paths, agreed *message.Agreement) error {
	v := viewOf(entry)
	return v.write(p, agreed)
}

// write encodes the paths as a draft, behind the end of the entry's Extra. It changes the
// entry only when the draft has passed every check.
func (v *view) write(p *Paths, agreed *message.Agreement) error {
	if err := v.checkFields(p, agreed); err != nil {
		return err
	}
	const mostPerPath = 3 // a PATH-ATTRIB, a route and a BANDWIDTH
	most := mostPerPath * (len(p.Intended) + len(p.Actual))
	start := max(len(*v.extra), v.countOthers()+most)
	slots := wire.Resize(*v.extra, start+most)
	unshareObjects(slots)

	d := draft{slots: slots[start:]}
	if err := v.encode(&d, p, agreed); err != nil {
		return err
	}
	if err := v.checkDraft(d.objects(), p, agreed); err != nil {
		return err
	}
	further := v.place(d.objects())
	v.replaceExtra(slots[:start], d.objects(), further)
	v.reconcile()
	return nil
}

// isOfPaths reports whether Write replaces obj.
func (v *view) isOfPaths(obj object.Raw) bool {
	switch obj.Class() {
	case object.ClassERO, object.ClassRRO, object.ClassPathAttrib:
		return obj.Known()
	case object.ClassNoPath: // a repeat, or one that is out of its place
		return v.response != nil && obj.Known()
	}
	return v.request != nil && isExistingBandwidth(obj)
}

// countOthers returns how many objects of the entry's Extra stay.
func (v *view) countOthers() (count int) {
	for _, x := range *v.extra {
		if !v.isOfPaths(x.Object) {
			count++
		}
	}
	return count
}
