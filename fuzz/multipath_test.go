package fuzz_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/tlv"
)

// FuzzMultipath reads the paths of an entry, and compares them with the objects that the
// entry is sent as. It then writes them back for some session. Either that fails and
// changes nothing, or the peer reads paths that forward traffic in the same way.
func FuzzMultipath(f *testing.F) {
	const everything = 0xff
	for _, c := range pceptest.Testdata(f, "session-cases.tsv") {
		f.Add(c.Bytes, uint8(everything))
		f.Add(c.Bytes, uint8(0))
	}
	const (
		attrib1, attrib2 = "2d100018 00000000 00000001 003f0008 00000001 00000002", "2d100018 00000008 00000002 003f0008 00000000 00000001"
		rro, bandwidth   = "0810000c 0108c000 02022000", "05200008 3f800000"
	)
	f.Add(inMessage(message.TypePCReq, slices.Concat(validRP(), pceptest.Hex(f, "0412000c c0000201 c0000202"+attrib1+rro+bandwidth+attrib2+rro+bandwidth))), uint8(everything))
	f.Add(inMessage(message.TypePCInitiate, slices.Concat(validSRP(), validLSP(), pceptest.Hex(f, "2d10001c 00000000 00000000 004c0004 80000001 003e0004 00000000 07100004"))), uint8(everything))
	f.Fuzz(func(t *testing.T, in []byte, choice uint8) {
		m, err := message.Decode(withLength(in))
		if err != nil {
			return
		}
		read, write, ok := pathsOfOnlyEntry(m)
		if !ok {
			return
		}
		var want, got multipath.Paths
		if read(&want) != nil {
			require.Empty(t, slices.Concat(want.Intended, want.Actual))
			return
		}
		before, err := m.AppendBinary(nil)
		require.NoError(t, err)
		requirePathsOfFrame(t, before, &want)

		agreed := multipathSession(t, choice)
		if write(&want, &agreed) != nil {
			after, err := m.AppendBinary(nil)
			require.NoError(t, err)
			require.Equal(t, before, after)
			return
		}
		after, err := m.AppendBinary(nil)
		require.NoError(t, err)
		received, err := message.Decode(after)
		require.NoError(t, err)
		read, _, ok = pathsOfOnlyEntry(received)
		require.True(t, ok)
		require.NoError(t, read(&got))
		require.Equal(t, want.Alternatives, got.Alternatives)
		requireSameForwarding(t, want.Actual, got.Actual, &agreed)
		if len(want.Intended) > 0 {
			requireSameForwarding(t, want.Intended, got.Intended, &agreed)
		}
	})
}

// multipathSession offers every path setup type. The lowest bit of choice offers multipath,
// and the others are its flags.
func multipathSession(t *testing.T, choice uint8) message.Agreement {
	t.Helper()
	open := object.Open{PathSetup: pcep.Some(tlv.PathSetupCapability{Types: []tlv.PathSetupType{0, 1, 3}})}
	if choice&1 != 0 {
		require.NoError(t, open.Extra.Add(tlv.MultipathCapability{Flags: tlv.MultipathFlags(choice >> 1)}))
	}
	agreed, err := message.Agree(&open, &open)
	require.NoError(t, err)
	return agreed
}

type (
	pathReader func(*multipath.Paths) error
	pathWriter func(*multipath.Paths, *message.Agreement) error
)

// pathsOfOnlyEntry returns Read and Write for a message that has exactly one entry.
func pathsOfOnlyEntry(m message.Message) (pathReader, pathWriter, bool) {
	switch m := m.(type) {
	case *message.PCRpt:
		if len(m.Reports) == 1 {
			return pathsOf(&m.Reports[0])
		}
	case *message.PCUpd:
		if len(m.Updates) == 1 {
			return pathsOf(&m.Updates[0])
		}
	case *message.PCInitiate:
		if len(m.Initiations) == 1 {
			return pathsOf(&m.Initiations[0])
		}
	case *message.PCReq:
		if len(m.SyncGroups) == 0 && len(m.Requests) == 1 && m.Requests[0].RP.Present {
			return pathsOf(&m.Requests[0])
		}
	case *message.PCRep:
		if len(m.SyncGroups) == 0 && len(m.Responses) == 1 && m.Responses[0].RP.Present {
			return pathsOf(&m.Responses[0])
		}
	}
	return nil, nil, false
}

func pathsOf[E multipath.Entry](entry E) (pathReader, pathWriter, bool) {
	read := func(p *multipath.Paths) error { return multipath.Read(p, entry) }
	write := func(p *multipath.Paths, agreed *message.Agreement) error { return multipath.Write(entry, p, agreed) }
	return read, write, true
}

// requirePathsOfFrame models Read on the raw iterators: a route has the ID of the last
// PATH-ATTRIB since the route before it, and a repeat without one is left out.
func requirePathsOfFrame(t *testing.T, frame []byte, paths *multipath.Paths) {
	t.Helper()
	type route struct{ id, hops int }
	want := map[kind][]route{}
	kindAttrib, objects := kind{45, 1}, objectsOf(t, frame)
	anyAttrib := slices.ContainsFunc(objects, func(obj object.Raw) bool { return kindOf(obj) == kindAttrib })
	takesBare := map[kind]bool{kindERO: message.TypeOf(frame) == message.TypePCRep && !anyAttrib, kindRRO: anyAttrib}
	id, bare := 0, true
	for _, obj := range objects {
		switch k := kindOf(obj); k {
		case kindAttrib:
			id, bare = int(obj[9])<<16|int(obj[10])<<8|int(obj[11]), false
		case kindERO, kindRRO:
			if !bare || len(want[k]) == 0 || takesBare[k] {
				want[k] = append(want[k], route{id, len(slices.Collect(framed(obj.Hops())))})
			}
			id, bare = 0, true
		}
	}
	for k, list := range map[kind][]multipath.Path{kindERO: paths.Intended, kindRRO: paths.Actual} {
		var got []route
		for _, p := range list {
			got = append(got, route{int(p.ID & 0xffffff), len(p.Hops)})
		}
		require.Equal(t, want[k], got)
	}
}

// requireSameForwarding compares paths, apart from what Write says that it leaves out.
func requireSameForwarding(t *testing.T, want, got []multipath.Path, agreed *message.Agreement) {
	t.Helper()
	require.Len(t, got, len(want))
	weights := map[uint32]bool{}
	for _, p := range want {
		if p.Flags&object.PathReverse == 0 {
			weights[p.Weight.Value] = true
		}
	}
	for i := range want {
		if len(weights) <= 1 && !weights[0] && got[i].Weight.Value == 1 {
			want[i].Weight.Value = 1
		}
		if !agreed.Multipath.Present {
			want[i].ID, want[i].Status = 0, 0
		}
	}
	pceptest.Equal(t, want, got)
}
