package multipath_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
)

func twoPaths() *multipath.Paths {
	return intended(multipath.Path{ID: 1, Hops: segments(16)}, multipath.Path{ID: 2, Hops: segments(17)})
}

func TestWriteAfterObjectsWereDeletedByCopying(t *testing.T) {
	paths := xAttrib(0, 1) + xERO(16) + xAttrib(0, 2) + xERO(17)
	for deleted, left := range []string{xVendor + xVendor + xGroup, xVendor + xGroup, xGroup, ""} {
		s := decode(t, message.TypePCUpd, xSRP+xLSP+xVendor+xVendor+xGroup+xERO(1))
		u := &s.Message.(*message.PCUpd).Updates[0]
		for range deleted {
			u.Extra = append(u.Extra[:0], u.Extra[1:]...)
		}
		require.NoError(t, s.write(twoPaths(), session(t, 0)))
		requireObjects(t, xSRP+xLSP+left+paths, s)
	}
}

func TestWriteIntoPathsThatShareMemory(t *testing.T) {
	for name, edit := range map[string]func([]message.Path) []message.Path{
		"deleted": func(p []message.Path) []message.Path { return append(p[:0], p[1:]...) },
		"copied":  func(p []message.Path) []message.Path { return []message.Path{p[1], p[1]} },
	} {
		s := decode(t, message.TypePCRep, xRP+xERO(1)+xERO(2)+xVendor+xAttrib(0, 9))
		r := &s.Message.(*message.PCRep).Responses[0]
		r.Paths = edit(r.Paths)
		require.NoError(t, s.write(twoPaths(), session(t, 0)))
		kept := map[string]string{"copied": xVendor}[name]
		requireObjects(t, xRP+xAttrib(0, 1)+xERO(16)+xVendor+xAttrib(0, 2)+xERO(17)+kept, s)
	}
}

func TestWriteIntoRoutesThatShareMemory(t *testing.T) {
	s := decode(t, message.TypePCRpt, xSRP+xLSP+xERO(1))
	r := &s.Message.(*message.PCRpt).Reports[0]
	r.RRO = pcep.Some(object.RRO{Hops: r.ERO.Value.Hops})
	paths := multipath.Paths{Intended: []multipath.Path{{Hops: segments(16)}}, Actual: []multipath.Path{{Hops: segments(17)}}}
	require.NoError(t, s.write(&paths, session(t, 0)))
	requireObjects(t, xSRP+xLSP+xERO(16)+xRRO(17), s)

	const unknownHops = "0710000c 7c040001 7c040002"
	s = decode(t, message.TypePCUpd, xSRP+xLSP+unknownHops)
	require.NoError(t, s.read(&paths))
	ero := &s.Message.(*message.PCUpd).Updates[0].ERO.Value
	ero.Hops = append(ero.Hops[:0], ero.Hops[1:]...)
	require.NoError(t, s.write(&paths, session(t, 0)))
	requireObjects(t, xSRP+xLSP+unknownHops, s)
}
