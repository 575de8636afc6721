package fuzz_test

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

func objectsOf(t *testing.T, frame []byte) (list []object.Raw) {
	t.Helper()
	for obj, err := range message.Objects(frame) {
		require.NoError(t, err, "%x", frame)
		list = append(list, obj)
	}
	return list
}

// requireSameObjects fails unless the message out has all that the message in
// has: each object as it was or as its model says, and in a place with the same meaning.
func requireSameObjects(t *testing.T, in, out []byte) {
	t.Helper()
	before, after := objectsOf(t, in), objectsOf(t, out)
	if !bytes.Equal(in[:2], out[:2]) || !maps.Equal(threads(message.TypeOf(in), before), threads(message.TypeOf(in), after)) {
		t.Fatalf("objects were lost, changed or moved:\n in  %x\n out %x\n in  %v\n out %v", in, out, before, after)
	}
	verbatim := map[string]bool{}
	for _, obj := range before {
		verbatim[string(obj)] = true
	}
	for _, obj := range after {
		if !verbatim[string(obj)] && !bytes.Equal(obj, modelObject(obj)) {
			t.Fatalf("%v is neither as it came nor free of reserved bits, in %x", obj, in)
		}
	}
}

// A thread is a run of objects whose order must not change.
type thread struct {
	entry  int  // how many objects that start an entry came before
	kind   kind // zero for the objects that never have a field
	misfit bool // of the wrong length for a field
	actual bool // a BANDWIDTH or METRIC ahead of a report's RRO, LSPA, OF and BU
}

// threads sorts a message's objects, without their reserved bits, into threads.
func threads(t message.Type, objects []object.Raw) map[thread]string {
	if t == message.TypePCMonReq || t == message.TypePCMonRep {
		return monitoringThreads(t, objects)
	}
	all := map[thread][]byte{}
	var entry int
	var sawRP, pastActual, p2mp bool
	for i, obj := range objects {
		k := kindOf(obj)
		if i == 0 {
			pastActual = !recordsRoute(objects)
		}
		if startsEntry(t, k, sawRP) {
			entry, pastActual, p2mp = entry+1, !recordsRoute(objects[i+1:]), t != message.TypePCRep && isP2MP(obj)
		}
		sawRP = sawRP || k == kindRP
		pastActual = pastActual || k == kindRRO || endsActual(obj)
		key := thread{entry: entry}
		// The order of a P2MP entry carries meaning throughout (RFC 8306, RFC 8623).
		if _, known := figures[k]; known && !p2mp && !staysInPlace(k) {
			key.kind, key.misfit = k, !fits(obj)
			key.actual = t == message.TypePCRpt && !pastActual && !key.misfit && (k == kindBandwidth || k == kindExisting || k == kindMetric)
		}
		all[key] = append(all[key], modelObject(obj)...)
	}
	joined := map[thread]string{}
	for key, b := range all {
		joined[key] = string(b)
	}
	return joined
}

// recordsRoute reports whether there is an RRO ahead of the next SRP or LSP. One that is out of
// order where P2MP or GMPLS END-POINTS have given the entry an order of its own takes no field.
func recordsRoute(objects []object.Raw) bool {
	marked := false
	for _, obj := range objects {
		switch k := kindOf(obj); {
		case k == kindRRO:
			return true
		case k == kindSRP, k == kindLSP, marked && k.class == 4 && k.typ > 2:
			return false
		}
		marked = marked || endsActual(obj)
	}
	return false
}

// endsActual reports whether obj is an LSPA, an OF or a BU.
func endsActual(obj object.Raw) bool {
	return slices.Contains([]kind{{9, 1}, {21, 1}, {35, 1}}, kindOf(obj)) && fits(obj)
}

// staysInPlace reports whether k has a codec but neither a field nor a usual place.
func staysInPlace(k kind) bool {
	return k.class == 4 && k.typ > 2 || k.class == 19 || k.class == 20 || k.class >= 24 && k.class <= 31 || k.class == 41 || k.class == 45
}

func startsEntry(t message.Type, k kind, sawRP bool) bool {
	switch t {
	case message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate:
		return k == kindSRP || k == kindLSP
	case message.TypePCReq:
		return k == kindRP
	case message.TypePCRep:
		return k == kindRP || k == kindERO && sawRP
	}
	return false
}

// isP2MP reports whether obj is an RP or an LSP with the N flag.
func isP2MP(obj []byte) bool {
	return len(obj) >= 8 && (kindOf(obj) == kindRP && obj[6]&0x10 != 0 || kindOf(obj) == kindLSP && obj[6]&0x01 != 0)
}
