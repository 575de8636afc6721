package multipath_test

import (
	"cmp"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

func intended(paths ...multipath.Path) *multipath.Paths { return &multipath.Paths{Intended: paths} }

func TestWriteLeavesOutWhatDoesNotChangeForwarding(t *testing.T) {
	lone := multipath.Path{ID: 5, Status: object.LSPStatusUp, Weight: weight(7), Hops: segments(16)}
	s := decode(t, message.TypePCRpt, xSRP+xLSP+xAttrib(0, 1)+xERO(1)+xAttrib(0, 2)+xERO(2))
	onlyOneOffers := agree(t, openOffering(), openOffering(tlv.MultipathCapability{Flags: allFlags}))
	require.NoError(t, s.write(&multipath.Paths{Intended: []multipath.Path{lone}, Actual: []multipath.Path{lone}}, onlyOneOffers))
	requireObjects(t, xSRP+xLSP+xERO(16)+xRRO(16), s)

	equal := intended(multipath.Path{Weight: weight(7)}, multipath.Path{Weight: weight(7)}, multipath.Path{Flags: object.PathReverse, Weight: weight(0)})
	require.NoError(t, s.write(equal, session(t, 0)))
	requireObjects(t, xSRP+xLSP+xAttrib(0, 0)+xERO()+xAttrib(0, 0)+xERO()+xAttrib(8, 0)+xERO(), s)
}

func TestWriteWithoutPaths(t *testing.T) {
	const removal = "21100014 00000001 00000001 001c0004 00000001"
	old := xAttrib(0, 1) + xERO(1) + xAttrib(0, 2) + xERO(2)
	for _, l := range []layout{
		{typ: message.TypePCRpt, without: xSRP + xLSP + old + xRRO(1), with: xSRP + xLSP + xERO()},
		{typ: message.TypePCUpd, without: xSRP + xLSP, with: xSRP + xLSP + xERO()},
		{typ: message.TypePCInitiate, without: xSRP + xNewLSP + old, with: xSRP + xNewLSP + xERO()},
		{typ: message.TypePCInitiate, without: removal + xLSP + old, with: removal + xLSP},
		{typ: message.TypePCRep, without: xRP + "03100008 00000000" + old, with: xRP + "03100008 00000000"},
	} {
		s := decode(t, l.typ, l.without)
		require.NoError(t, s.write(&multipath.Paths{}, session(t, 0)))
		requireObjects(t, l.with, s)
	}
}

func TestWriteLeavesNothingThatContradictsThePaths(t *testing.T) {
	const noPath, unmet, sampled = "03100008 00000000", "03100008 00800000", "05500008 00000000"
	one := *intended(multipath.Path{Hops: segments(16)})
	both := multipath.Paths{Intended: one.Intended, Actual: one.Intended}
	actual := xBandwidth + xBandwidth + sampled + xMetric
	for _, l := range []layout{
		{message.TypePCRpt, xSRP + xLSP + xERO(1) + actual + xRRO(1) + xLSPA, xSRP + xLSP + xERO(16) + sampled + xLSPA, one},
		{message.TypePCRpt, xSRP + xLSP + xERO(1) + actual + xRRO(1), xSRP + xLSP + xERO(16) + actual + xRRO(16), both},
		{message.TypePCRep, xRP + noPath + noPath + xMetric + xERO(1) + noPath, xRP + xMetric + xERO(16), one},
		{message.TypePCRep, xRP + unmet + xBandwidth + xBandwidth + xVendor, xRP + xVendor + xERO(16), one},
		{message.TypePCRep, xRP + unmet + xBandwidth, xRP + unmet + xBandwidth, multipath.Paths{}},
		{message.TypePCRep, xRP + xERO(1), xRP + noPath, multipath.Paths{}},
	} {
		s := decode(t, l.typ, l.without)
		require.NoError(t, s.write(&l.paths, session(t, 0)))
		requireObjects(t, l.with, s)
	}
}

func TestReadingAndWritingARequestKeepsItsPFlags(t *testing.T) {
	const attribP, rroP, existingP = "2d12000c 00000000 00000000", "08120004", "05220008 3f800000"
	for _, objects := range []string{xRP + xRRO(1) + existingP, xRP + attribP + rroP + existingP + attribP + rroP + existingP} {
		s := decode(t, message.TypePCReq, objects)
		var paths multipath.Paths
		require.NoError(t, s.read(&paths))
		require.NoError(t, s.write(&paths, session(t, 0)))
		requireObjects(t, objects, s)
	}
}

func TestWriteKeepsTheRoutesPFlag(t *testing.T) {
	const attribP, eroP, rroP = "2d12000c 00000000 00000000", "07120004", "08120004"
	two := make([]multipath.Path, 2)
	for _, l := range []layout{
		{message.TypePCUpd, xSRP + xLSP + eroP, xSRP + xLSP + attribP + eroP + attribP + eroP, multipath.Paths{Intended: two}},
		{message.TypePCUpd, xSRP + xLSP + xERO() + eroP, xSRP + xLSP + attribP + eroP + attribP + eroP, multipath.Paths{Intended: two}},
		{message.TypePCRep, xRP + eroP, xRP + xAttrib(0, 0) + eroP + xAttrib(0, 0) + eroP, multipath.Paths{Intended: two}},
		{message.TypePCReq, xRP + rroP, xRP + xAttrib(0, 0) + rroP + xAttrib(0, 0) + rroP, multipath.Paths{Actual: two}},
	} {
		s := decode(t, l.typ, l.without)
		require.NoError(t, s.write(&l.paths, session(t, 0)))
		requireObjects(t, l.with, s)
	}
}

func TestAResponsesNewPathsHaveNothingOfOldOnes(t *testing.T) {
	s := decode(t, message.TypePCRep, xRP+xERO(1)+xERO(2)+xMetric+xVendor)
	require.NoError(t, s.write(intended(multipath.Path{}), session(t, 0)))
	require.NoError(t, s.write(intended(multipath.Path{}, multipath.Path{}), session(t, 0)))
	requireObjects(t, xRP+xAttrib(0, 0)+xERO()+xAttrib(0, 0)+xERO(), s)
}

func TestWriteRefuses(t *testing.T) {
	const (
		rpt, upd, req, rep = message.TypePCRpt, message.TypePCUpd, message.TypePCReq, message.TypePCRep
		unexpected         = pcep.CodeUnexpectedPathAttrib
		unsupported        = pcep.CodeUnsupportedMultipath
		unencodable        = pcep.ErrUnencodable
	)
	type path = multipath.Path
	var (
		none, plain, full = agree(t, openOffering(), openOffering()), session(t, 0), session(t, allFlags)
		limitOf2          = openOffering(tlv.MultipathCapability{MaxPaths: 2})
		unlimited         = openOffering(tlv.MultipathCapability{})
		color, class      = pcep.Some[uint32](1), pcep.Some(tlv.MultipathForwardClass{})
		reverse           = path{ID: 2, Flags: object.PathReverse, Opposite: opposite(1)}
		reserved          = path{ExistingBandwidth: pcep.Some[pcep.Bandwidth](-1)}
	)
	actual := func(paths ...path) *multipath.Paths { return &multipath.Paths{Actual: paths} }
	for _, c := range []struct {
		typ     message.Type
		agreed  *message.Agreement
		paths   *multipath.Paths
		want    error
		element string
		reason  string
	}{
		{upd, none, intended(path{}, path{}), unexpected, "Paths.Intended", "2 paths"},
		{rpt, none, actual(path{}, path{}), unexpected, "Paths.Actual", "2 paths"},
		{upd, none, intended(path{Weight: weight(0)}), unexpected, "Paths.Intended[0].Weight", ""},
		{upd, none, intended(reverse), unexpected, "Paths.Intended[0].Flags", ""},
		{upd, none, intended(path{Opposite: opposite(1)}), unexpected, "Paths.Intended[0].Opposite", ""},
		{rep, none, intended(path{Color: color}), unexpected, "Paths.Intended[0].Color", ""},
		{upd, none, intended(path{Class: class}), unexpected, "Paths.Intended[0].Class", ""},
		{upd, none, intended(path{Extra: tlv.List{tlv.NewRaw(62, nil)}}), unexpected, "Paths.Intended[0].Extra", ""},

		{upd, plain, intended(path{}, path{Weight: weight(2)}), unsupported, "Paths.Intended[1]", "MULTIPATH-WEIGHT"},
		{upd, plain, intended(path{Weight: weight(0)}), unsupported, "Paths.Intended[0]", "MULTIPATH-WEIGHT"},
		{rep, plain, intended(path{ID: 1, Opposite: opposite(2)}, reverse), unsupported, "Paths.Intended[0]", "OPPDIR"},
		{upd, plain, intended(path{Color: color}), unsupported, "Paths.Intended[0]", "Color"},
		{rpt, plain, &multipath.Paths{Intended: []path{{}}, Actual: []path{{}, {Class: class}}}, unsupported, "Paths.Actual[1]", "FORWARD-CLASS"},
		{upd, agree(t, limitOf2, unlimited), intended(path{}, path{}, path{}), unsupported, "Paths", "the PCC installs at most 2"},
		{rep, agree(t, unlimited, limitOf2), intended(path{}, path{}, path{}), unsupported, "Paths.Intended", "compute at most 2"},

		{upd, full, intended(path{}, path{Hops: segments(11, 12, 13, 14, 15)}), pcep.CodeTooManySRHops, "Paths.Intended[1]", "MSD is 4"},
		{rep, none, intended(path{Hops: []object.Hop{object.SRNAIHop().WithNode(endpoint)}}), pcep.CodeUnsupportedParameter, "Paths.Intended[0].Hops[0]", ""},
		{upd, full, intended(path{}, path{Hops: segments(16, 3)}), pcep.CodeBadLabel, "Paths.Intended[1].Hops[1].ID", ""},
		{req, full, actual(path{ID: 1}, path{ID: 1}), pcep.CodeConflictingPathID, "Paths", "ID 1"},
		{rpt, full, intended(path{ID: 1}, reverse), pcep.CodeInvalidOppositePath, "Paths", "reverse path 2"},
		{rpt, full, intended(path{Color: color, Hops: segments(16)}), pcep.CodeNonEmptyPath, "Paths.Intended[0]", ""},

		{rep, full, intended(path{}, path{Hops: []object.Hop{object.IPHop(endpoint)}}), pcep.CodeMismatchedSetupType, "Paths.Intended[1]", "IPv4 hops"},
		{rep, full, &multipath.Paths{Intended: []path{{}, {Color: color}}, Alternatives: true}, unexpected, "Paths.Intended[1].Color", "alternatives"},

		{upd, full, &multipath.Paths{Alternatives: true}, unencodable, "Paths.Alternatives", ""},
		{req, full, intended(path{}), unencodable, "Paths.Intended", "no place in a PCReq"},
		{upd, full, actual(path{}), unencodable, "Paths.Actual", "no place in a PCUpd"},
		{rpt, full, actual(reserved), unencodable, "Paths.Actual[0].ExistingBandwidth", ""},
		{req, full, actual(reserved), pcep.CodeMalformedObject, "Paths.Actual[0].ExistingBandwidth", ""},
		{upd, full, intended(path{}, path{Status: 8}), unencodable, "Paths.Intended[1].Status", ""},
		{upd, full, intended(path{Class: pcep.Some(tlv.MultipathForwardClass{Class: 8})}), unencodable, "Paths.Intended[0].Class.Class", ""},
		{upd, full, intended(path{Extra: tlv.List{tlv.NewRaw(tlv.TypeColor, nil)}}), unencodable, "Paths.Intended[0].Extra[0]", "belongs in its field"},
		{upd, full, intended(path{Extra: tlv.List{{1}}}), unencodable, "Paths.Intended[0].Extra[0]", ""},
		{rpt, full, actual(path{Hops: segments(1 << 20)}), unencodable, "Paths.Actual[0].Hops[0].ID", ""},
	} {
		t.Run(c.element+" "+c.reason, func(t *testing.T) {
			old := xAttrib(0, 1) + xERO(1) + xAttrib(0, 2) + xERO(2)
			objects := map[message.Type]string{rpt: xSRP + xLSP + old + xRRO(1), upd: xSRP + xLSP + old, req: xRP + xRRO(1), rep: xRP + old}[c.typ]
			s := decode(t, c.typ, objects)
			err := s.write(c.paths, c.agreed)
			require.ErrorIs(t, err, c.want)
			var e *pcep.Error
			require.ErrorAs(t, err, &e)
			assert.Equal(t, c.element, e.Element)
			assert.Contains(t, e.Reason, c.reason)
			assert.False(t, e.SRPID.Present || e.RequestID.Present)
			requireObjects(t, objects, s)
		})
	}
	assert.ErrorContains(t, decode(t, upd, xSRP+"20100008 00064100").write(intended(), full), "P2MP")
}

func TestWriteFollowsAnLSPsOwnOffer(t *testing.T) {
	const offering = "20100010 00064001 003c0004 00030001" // three paths, and weights
	open := openOffering(tlv.MultipathCapability{MaxPaths: 2})
	agreed := agree(t, open, openOffering(tlv.MultipathCapability{MaxPaths: 2, Flags: allFlags}))
	paths := intended(multipath.Path{Weight: weight(2)}, multipath.Path{Weight: weight(2)}, multipath.Path{Weight: weight(2)})
	weighted := xAttrib(0, 0, xWeight(2)) + xERO()

	report := decode(t, message.TypePCRpt, xSRP+offering)
	require.NoError(t, report.write(paths, agreed))
	requireObjects(t, xSRP+offering+weighted+weighted+weighted, report)

	forLSP := agreed.ForLSP(&report.Message.(*message.PCRpt).Reports[0].LSP.Value)
	assert.ErrorContains(t, decode(t, message.TypePCUpd, xSRP+xLSP).write(paths, &forLSP), "compute at most 2")
	assert.ErrorContains(t, decode(t, message.TypePCUpd, xSRP+offering).write(intended(make([]multipath.Path, 3)...), agreed), "installs at most 2")
	assert.NoError(t, decode(t, message.TypePCUpd, xSRP+offering).write(paths, &forLSP))

	const offeringNoWeights = "20100010 00064001 003c0004 00030000"
	update, equal := decode(t, message.TypePCUpd, xSRP+offeringNoWeights), xAttrib(0, 0)+xERO()
	require.NoError(t, update.write(paths, &forLSP))
	requireObjects(t, xSRP+offeringNoWeights+equal+equal+equal, update)

	assert.ErrorContains(t, report.write(intended(), agree(t, open, openOffering())), "the LSP object has a MULTIPATH-CAP")
}

func TestAlternativesNeedNoMultipath(t *testing.T) {
	one := openOffering(tlv.MultipathCapability{MaxPaths: 1})
	for _, agreed := range []*message.Agreement{agree(t, one, one), agree(t, one, openOffering())} {
		s := decode(t, message.TypePCRep, xRP)
		require.NoError(t, s.write(&multipath.Paths{Intended: []multipath.Path{{ID: 1}, {ID: 2}}, Alternatives: true}, agreed))
		requireObjects(t, xRP+xERO()+xERO(), s)
	}
}

func TestWriteBesideSRPolicyInEitherOrder(t *testing.T) {
	eros := xAttrib(0, 1, xWeight(3)) + xERO(16) + xAttrib(0, 2) + xERO(17)
	const (
		association = "28100044 00000000 00060001 c0000201 001f0008 00000064 c0000209 " +
			"0039001c 0a000000 00000000 00000000 00000000 00000000 c0000201 00000001 003b0004 000000c8"
		cisco = "22100018 00000009 00010004 00000064 00030004 000000c8"
	)
	for form, want := range map[srpolicy.Form][2]string{
		srpolicy.FormStandard: {xSRP + xLSP + association + eros, xSRP + xNewLSP + xEndPoints + eros + association},
		srpolicy.FormCisco:    {xSRP + xLSP + eros + cisco, xSRP + xNewLSP + xEndPoints + eros + cisco},
	} {
		for _, pathsFirst := range []bool{false, true} {
			t.Run(fmt.Sprint(form, " ", pathsFirst), func(t *testing.T) {
				update := decode(t, message.TypePCUpd, xSRP+xLSP).Message.(*message.PCUpd)
				writeBoth(t, &update.Updates[0], &update.Updates[0].Extra, form, pathsFirst, func() { requireObjects(t, want[0], update) })
				initiate := decode(t, message.TypePCInitiate, xSRP+xNewLSP).Message.(*message.PCInitiate)
				writeBoth(t, &initiate.Initiations[0], &initiate.Initiations[0].Extra, form, pathsFirst, func() { requireObjects(t, want[1], initiate) })
			})
		}
	}
}

func TestSRPolicyWriteKeepsTheOrderOfDecodedPaths(t *testing.T) {
	eros := xAttrib(0, 1) + xERO(16) + xAttrib(0, 2) + xERO(17)
	initiate := decode(t, message.TypePCInitiate, xSRP+xNewLSP+eros).Message.(*message.PCInitiate)
	policy := srpolicy.CandidatePath{Headend: headend, Color: 100, Endpoint: endpoint}
	_, err := srpolicy.Write(&initiate.Initiations[0], &policy, srpolicy.Peer{Form: srpolicy.FormCisco})
	require.NoError(t, err)
	requireObjects(t, xSRP+xNewLSP+xEndPoints+eros+"22100010 00000009 00010004 00000064", initiate)
}

func writeBoth[E interface {
	srpolicy.Entry
	multipath.Entry
}](t *testing.T, entry E, extra *message.Extras, form srpolicy.Form, pathsFirst bool, check func()) {
	t.Helper()
	agreed := session(t, allFlags)
	paths := intended(multipath.Path{ID: 1, Weight: weight(3), Hops: segments(16)}, multipath.Path{ID: 2, Hops: segments(17)})
	policy := srpolicy.CandidatePath{
		Headend: headend, Color: 100, Endpoint: endpoint, Preference: pcep.Some[uint32](200),
		ID: pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: headend, Discriminator: 1}),
	}
	write := func() {
		if pathsFirst {
			require.NoError(t, multipath.Write(entry, paths, agreed))
		}
		_, err := srpolicy.Write(entry, &policy, srpolicy.Peer{Form: form})
		require.NoError(t, err)
		if !pathsFirst {
			require.NoError(t, multipath.Write(entry, paths, agreed))
		}
	}
	emptyAndWrite := func() {
		*extra = (*extra)[:0]
		write()
	}
	for _, run := range []func(){write, emptyAndWrite} {
		for range 6 { // the two writers' buffers change places, until each has met its largest use
			run()
			check()
		}
		pceptest.NoAllocs(t, run)
	}
}

func TestLiteralPathsStayOnTheStack(t *testing.T) {
	agreed := session(t, allFlags)
	var update message.Update
	var builder message.PCUpdBuilder
	var err error
	pceptest.NoAllocs(t, func() {
		update.SRP = pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)})
		update.LSP = pcep.Some(object.LSP{PLSPID: 7, Flags: object.LSPDelegate})
		paths := multipath.Paths{Intended: []multipath.Path{
			{ID: 1, Weight: weight(3), Hops: []object.Hop{object.SRLabelHop(16002), object.SRLabelHop(16009)}},
			{ID: 2, Hops: []object.Hop{object.SRLabelHop(16003)}},
		}}
		builder.Reset()
		err = cmp.Or(multipath.Write(&update, &paths, agreed), agreed.CheckUpdate(&update), builder.Add(&update))
	})
	require.NoError(t, err)
}

// BenchmarkPaths shows how the time for each path grows with their number.
func BenchmarkPaths(b *testing.B) {
	for _, count := range []int{2, 16, 128, 1024} {
		var paths, read multipath.Paths
		for id := range uint32(count) {
			paths.Intended = append(paths.Intended, multipath.Path{ID: uint32(count) - id, Weight: weight(id + 2), Hops: segments(16001, 16002, 16003)})
		}
		s, agreed := decode(b, message.TypePCUpd, xSRP+xLSP), session(b, allFlags)
		require.NoError(b, s.write(&paths, agreed))
		run := func(op string, f func() error) {
			b.Run(fmt.Sprintf("paths=%d/op=%s", count, op), func(b *testing.B) {
				b.ReportAllocs()
				for range b.N {
					if err := f(); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/path")
			})
		}
		run("write", func() error { return s.write(&paths, agreed) })
		run("read", func() error { return s.read(&read) })
		run("validate", s.Validate)
	}
}
