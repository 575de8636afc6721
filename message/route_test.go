package message_test

import (
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// listRoutes gives each route as its class, the last byte of its path ID, and its hops.
func listRoutes(t *testing.T, routes iter.Seq2[message.Route, error]) (list []string) {
	t.Helper()
	for route, err := range routes {
		require.NoError(t, err)
		hops, err := route.Hops(nil)
		require.NoError(t, err)
		id := route.PathAttrib[max(0, len(route.PathAttrib)-1):]
		list = append(list, fmt.Sprintf("%v %d %v", route.Class, []byte(id), hops))
	}
	for _, err := range routes {
		require.NoError(t, err)
		break // an iterator that goes on would panic
	}
	return list
}

func TestRoutesOfEveryEntry(t *testing.T) {
	named := func(name string) message.Message { return anyDecoded(t, pceptest.Named(t, untypedFrames(), name)) }
	const two, three, four = "[192.0.2.2/32]", "[192.0.2.3/32]", "[192.0.2.4/32]"

	assert.Equal(t, []string{"ERO [1] " + two, "ERO [2] " + three, "RRO [1] " + two, "RRO [2] " + two},
		listRoutes(t, named("multipath report").(*message.PCRpt).Reports[0].Routes()))
	assert.Equal(t, []string{"ERO [1] " + two, "ERO [2] " + three},
		listRoutes(t, named("multipath initiation").(*message.PCInitiate).Initiations[0].Routes()))
	assert.Equal(t, []string{"ERO [1] " + two, "ERO [2] " + three},
		listRoutes(t, named("multipath response").(*message.PCRep).Responses[0].Routes()))
	assert.Equal(t, []string{"ERO [] " + two, "SERO [] " + four, "ERO [] " + three},
		listRoutes(t, named("P2MP update").(*message.PCUpd).Updates[0].Routes()))
	assert.Equal(t, []string{"RRO [] " + two, "SRRO [] " + four, "RRO [] " + two},
		listRoutes(t, named("P2MP reoptimisation").(*message.PCReq).Requests[0].Routes()))

	plain := decodedAs[*message.PCRpt](t, framed(message.TypePCRpt, xUpLSP, xERO, xSERO, xRRO)).Reports[0]
	assert.Equal(t, []string{"ERO [] " + two, "RRO [] " + two}, listRoutes(t, plain.Routes()), "only a tree has branches")
}

// Decoding puts fields into RFC order. Whatever order they came in, a PATH-ATTRIB must stay
// with the route that followed it, and one that no route followed must stay without.
func TestEachPathAttribKeepsItsRouteInAnyOrder(t *testing.T) {
	const longest, otherType = 5, "2d200004"
	var extend func(objects []string)
	extend = func(objects []string) {
		for typ, start := range map[message.Type]string{message.TypePCRpt: xUpLSP, message.TypePCUpd: xLSP1, message.TypePCReq: xRP1} {
			frame := framed(typ, start, strings.Join(objects, ""))
			m := anyDecoded(t, frame)
			again, err := m.AppendBinary(nil)
			require.NoError(t, err)
			want := pairsOnTheWire(t, frame)
			require.Equal(t, want, pairsInEntry(m), "%v of %q", typ, objects)
			require.Equal(t, want, pairsOnTheWire(t, again), "%v of %q", typ, objects)
		}
		if n := len(objects); n < longest {
			hop := fmt.Sprintf("0108c000 02%02x2000", n)
			for _, next := range []string{forward(n), "0710000c" + hop, "0810000c" + hop, xLSPA, xTE, otherType} {
				extend(append(objects, next))
			}
		}
	}
	extend(nil)
}

// pairsOnTheWire maps the last byte of each route's first address to its PATH-ATTRIB. It
// returns nil if a PATH-ATTRIB has no route.
func pairsOnTheWire(t *testing.T, frame []byte) map[byte]object.Raw {
	t.Helper()
	pairs := map[byte]object.Raw{}
	var waiting object.Raw
	for obj, err := range message.Objects(frame) {
		require.NoError(t, err)
		switch class := obj.Class(); {
		case class == object.ClassERO || class == object.ClassRRO:
			pairs[obj[9]], waiting = waiting, nil
		case class != object.ClassPathAttrib || !obj.Known():
		case waiting != nil:
			return nil
		default:
			waiting = obj
		}
	}
	if waiting != nil {
		return nil
	}
	return pairs
}

// pairsInEntry is pairsOnTheWire for the first entry of a decoded message.
func pairsInEntry(m message.Message) map[byte]object.Raw {
	var routes iter.Seq2[message.Route, error]
	switch m := m.(type) {
	case *message.PCRpt:
		routes = m.Reports[0].Routes()
	case *message.PCUpd:
		routes = m.Updates[0].Routes()
	case *message.PCReq:
		routes = m.Requests[0].Routes()
	}
	pairs := map[byte]object.Raw{}
	for route, err := range routes {
		if err != nil {
			return nil
		}
		hops, _ := route.Hops(nil)
		pairs[hops[0].Addr.As4()[3]] = route.PathAttrib
	}
	return pairs
}

func TestRoutesGoByPlacesAndNotByTheOrderOfExtra(t *testing.T) {
	u := message.Update{SRP: vSRP1, LSP: vLSP1, ERO: pcep.Some(object.ERO{}), Extra: message.Extras{
		placed(xERO2, message.FieldUsual, 0),
		placed(xPathOther, message.FieldERO, 0),
		placed(xPathAttrib, message.FieldSRP, 0),
	}}
	u.Metrics = []object.Metric{{}}
	assert.Equal(t, []string{"ERO [1] []", "ERO [2] [192.0.2.3/32]"}, listRoutes(t, u.Routes()))
}

// Encoding refuses an Extra whose After is no field, but its route must not escape the checks.
func TestRoutesIncludeAnExtraAfterAnyValue(t *testing.T) {
	for after := range 256 {
		u := message.Update{SRP: vSRP1, LSP: vLSP1, Extra: message.Extras{placed(xERO2, message.Field(after), 0)}}
		assert.Equal(t, []string{"ERO [] [192.0.2.3/32]"}, listRoutes(t, u.Routes()), "after %d", after)
	}
}

func TestRoutesEndAtAPathAttribWithoutRoute(t *testing.T) {
	u := decodedAs[*message.PCUpd](t, framed(message.TypePCUpd, xSRP1, xLSP1, xERO, xPathAttrib, xPathOther, xERO2)).Updates[0]
	var errs []error
	for _, err := range u.Routes() {
		errs = append(errs, err)
	}
	require.Len(t, errs, 2)
	assert.NoError(t, errs[0])
	assert.Equal(t, "Update.Extra[0]", pceptest.Error(t, errs[1], pcep.ErrInvalid).Element)
}

func TestHopsOfARouteAreACopy(t *testing.T) {
	const unknownHop = "0710000c 7c080102 03040506"
	u := decodedAs[*message.PCUpd](t, framed(message.TypePCUpd, xSRP1, xLSP1, unknownHop, unknownHop)).Updates[0]
	before := u.Clone()
	var hops []object.Hop
	pceptest.NoAllocs(t, func() {
		for route, err := range u.Routes() {
			require.NoError(t, err)
			hops, err = route.Hops(hops)
			require.NoError(t, err)
			hops[0].Raw[2]++
		}
	})
	assert.Equal(t, "7c08020203040506", hops[0].Raw.String())
	pceptest.Equal(t, before, &u)
}
