package p2mp

import (
	"bytes"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A reader gathers a tree from its objects in wire order.
type reader struct {
	tree *Tree
	// listed maps each listed object to the first fragment that has it.
	listed map[listedObject]int
	// fragment is the index of the one that is being read.
	fragment int
	groups   grouper
}

// A listedObject is one of a list to which a fragment may add, or which it may repeat.
type listedObject struct {
	raw    string
	actual bool
}

// read returns the tree in frames, which are its fragments as whole messages.
func (h *head) read(frames []byte) (*Tree, error) {
	r := reader{tree: &Tree{Type: h.Type}, listed: map[listedObject]int{}, groups: newGrouper(h.Type)}
	if code, err := r.readAll(frames); err != nil {
		e := wire.AsError(err)
		return nil, h.invalid(code, e.Element, "%s", e.Reason)
	}
	r.tree.Groups = r.groups.finish()
	if t := r.tree; t.stateful() {
		t.LSP.Value.Flags &^= object.LSPFragmentation
	} else {
		t.RP.Value.Flags &^= object.RPFragmentation
	}
	return r.tree, nil
}

// readAll reads each message in frames. With an error, it returns the code to answer with.
func (r *reader) readAll(frames []byte) (pcep.Code, error) {
	var fragments [][]object.Raw
	for len(frames) > 0 {
		size := int(wire.U16(frames[2:]))
		var objects []object.Raw
		for raw, err := range message.Objects(frames[:size]) {
			if err != nil {
				return pcep.CodeMalformedMessage, err
			}
			objects = append(objects, raw)
		}
		fragments, frames = append(fragments, objects), frames[size:]
	}
	for i, p := range positions(r.tree.Type, fragments) {
		r.fragment = i
		if code, err := r.readFragment(fragments[i], p); err != nil {
			return code, err
		}
	}
	return 0, nil
}

func (r *reader) readFragment(objects []object.Raw, p position) (pcep.Code, error) {
	leading := true
	for _, raw := range objects {
		p.advance(raw)
		switch {
		case !r.tree.hasField(raw):
			r.extra(raw, leading)
			continue
		case raw.Class() == object.ClassEndPoints && raw.Type() != 3 && raw.Type() != 4:
			return pcep.CodeInconsistentEndPoints, wire.Malformed("EndPoints", 0, "type %d is not for a tree", raw.Type())
		}
		decoded := object.New(raw.Class(), raw.Type())
		if err := decoded.UnmarshalBinary(raw); err != nil {
			return pcep.CodeMalformedObject, err
		}
		r.ofTree(decoded, raw, &p)
		r.groups.take(decoded)
		leading = false
	}
	return 0, nil
}

func (r *reader) extra(raw object.Raw, leading bool) {
	if r.isNew(raw, false) {
		x := message.Extra{Object: bytes.Clone(raw)}
		if leading {
			x.After = message.FieldStart
		}
		r.tree.Extra = append(r.tree.Extra, x)
	}
}

// isNew reports whether no earlier fragment had raw.
func (r *reader) isNew(raw object.Raw, actual bool) bool {
	key := listedObject{string(raw), actual}
	first, ok := r.listed[key]
	if !ok {
		r.listed[key] = r.fragment
	}
	return !ok || first == r.fragment
}

// keepFirst sets a field unless it has been set.
func keepFirst[T any](field *pcep.Optional[T], v T) { *field = pcep.Some(field.Or(v)) }

// ofTree takes the objects that are about the whole tree.
func (r *reader) ofTree(decoded pcep.Element, raw object.Raw, p *position) {
	switch t := r.tree; o := decoded.(type) {
	case *object.RP:
		keepFirst(&t.RP, *o)
	case *object.SRP:
		keepFirst(&t.SRP, *o)
	case *object.LSP:
		keepFirst(&t.LSP, *o)
	case *object.NoPath:
		keepFirst(&t.NoPath, *o)
	case *object.UnreachDestination:
		if r.isNew(raw, false) {
			t.Unreachable = append(t.Unreachable, o.Destinations...)
		}
	case *object.OF:
		keepFirst(&t.OF, *o)
	case *object.LSPA:
		keepFirst(&t.LSPA, *o)
	case *object.IRO:
		keepFirst(&t.IRO, *o)
	case *object.BU:
		if r.isNew(raw, false) {
			t.BUs = append(t.BUs, *o)
		}
	case *object.Bandwidth:
		switch {
		case p.actual():
			keepFirst(&t.ActualBandwidth, *o)
		case p.existing():
			keepFirst(&r.groups.current().ExistingBandwidth, o.Value)
		default:
			keepFirst(&t.Bandwidth, *o)
		}
	case *object.Metric:
		switch {
		case !r.isNew(raw, p.actual()):
		case p.actual():
			t.ActualMetrics = append(t.ActualMetrics, *o)
		default:
			t.Metrics = append(t.Metrics, *o)
		}
	}
}
