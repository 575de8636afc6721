package fuzz_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/netip"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// Whatever one of the library's writers makes of a sound request must pass the checks of
// the library as the peer, also if the entry was full of other things before. The sender's
// only care for RELAX is one call to SetPFlags.
func TestWhatWeWritePassesOurOwnChecks(t *testing.T) {
	for name, write := range map[string]func(*author) []byte{
		"one-call messages": (*author).oneCallMessages,
		"reports":           (*author).reports,
		"updates":           (*author).updates,
		"initiations":       (*author).initiations,
		"requests":          (*author).requests,
		"responses":         (*author).responses,
		"notices, faults":   (*author).noticesAndFaults,
		"trees":             (*author).tree,
	} {
		for _, relax := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", RELAX ", relax), func(t *testing.T) {
				for seed := range uint64(300) {
					a := newAuthor(t, seed, relax)
					a.requireAccepted(write(a))
				}
			})
		}
	}
}

// An author writes random messages that one random session allows.
type author struct {
	*rand.Rand
	t      *testing.T
	agreed message.Agreement
	peer   srpolicy.Peer
	setup  tlv.PathSetupType
}

func newAuthor(t *testing.T, seed uint64, relax bool) *author {
	t.Helper()
	a := &author{Rand: rand.New(rand.NewPCG(seed, 0)), t: t}
	a.setup = oneOf(a, tlv.PathSetupRSVP, tlv.PathSetupSR, tlv.PathSetupSRv6)
	open := object.Open{
		Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation | tlv.StatefulP2MP | tlv.StatefulP2MPUpdate | tlv.StatefulP2MPInstantiation),
		PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR, tlv.PathSetupSRv6},
			SR:    pcep.Some(tlv.SRCapability{MSD: 4}),
			SRv6:  pcep.Some(tlv.SRv6Capability{}),
		}),
	}
	if relax {
		open.Stateful.Value |= tlv.StatefulRelax
	}
	if a.maybe() {
		a.must(open.Extra.Add(tlv.MultipathCapability{MaxPaths: 3, Flags: tlv.MultipathFlags(a.Uint32N(32))}))
	}
	switch a.IntN(4) {
	case 0:
		a.must(open.Extra.Add(tlv.AssociationTypeList{tlv.AssociationSRPolicy}))
		a.must(open.Extra.Add(tlv.SRPolicyCapability(0)))
	case 1:
		a.must(open.Extra.Add(tlv.AssociationTypeList{vendorext.AssociationJuniper}))
	case 2:
		open.Stateful.Value |= tlv.StatefulColor
	}
	var err error
	a.agreed, err = message.Agree(&open, &open)
	a.must(err)
	a.peer = srpolicy.PeerOf(&open)
	return a
}

func (a *author) maybe() bool { return a.IntN(2) == 0 }

func oneOf[T any](a *author, choices ...T) T { return choices[a.IntN(len(choices))] }

func (a *author) must(err error) {
	a.t.Helper()
	require.NoError(a.t, err, "%v", a.agreed)
}

// requireAccepted receives a stream as the peer would.
func (a *author) requireAccepted(stream []byte) {
	require.NotEmpty(a.t, stream)
	for r := message.NewReader(bytes.NewReader(stream)); ; {
		frame, err := r.Next()
		if errors.Is(err, io.EOF) {
			return
		}
		a.must(err)
		m, err := message.Decode(frame)
		a.must(err)
		require.NoError(a.t, a.check(m), "%v\n%v", m, a.agreed)
		for _, obj := range objectsOf(a.t, frame) {
			if obj.Class() == object.ClassAssociation {
				require.Equal(a.t, a.agreed.Stateful.Value&tlv.StatefulRelax != 0, obj.Header().P, "%v", m)
			}
		}
	}
}

func (a *author) check(m message.Message) error {
	switch m := m.(type) {
	case *message.PCRpt:
		return cmp.Or(m.Validate(), checkEach(m.Reports, a.agreed.CheckReport))
	case *message.PCUpd:
		return cmp.Or(m.Validate(), checkEach(m.Updates, a.agreed.CheckUpdate))
	case *message.PCInitiate:
		return cmp.Or(m.Validate(), checkEach(m.Initiations, a.agreed.CheckInitiation))
	case *message.PCReq:
		return cmp.Or(m.ValidateFor(message.SupportP2MP), checkEach(m.Requests, a.agreed.CheckRequest))
	case *message.PCRep:
		return cmp.Or(m.Validate(), checkEach(m.Responses, a.agreed.CheckResponse))
	}
	return m.Validate()
}

func checkEach[E any](entries []E, check func(*E) error) (err error) {
	for i := range entries {
		err = cmp.Or(err, check(&entries[i]))
	}
	return err
}

func (a *author) oneCallMessages() []byte {
	out := message.AppendKeepalive(nil)
	out = message.AppendEndOfSync(out)
	out, err := message.AppendRemoveLSP(out, 1, a.Uint32N(3), a.setup)
	a.must(err)
	out = message.AppendOverwhelmed(out, pcep.Seconds(a.Uint32N(2)))
	out = message.AppendOverwhelmCleared(out)
	out = message.AppendAutoBandwidthNotAdvertised(out, a.Uint32N(2))
	out, err = message.AppendError(out, pcep.CodeNotDelegated, a.Uint32N(2), a.Uint32N(2))
	a.must(err)
	out, _ = message.AppendErrorReply(out, new(message.Update).Validate())
	out = message.AppendClose(out, object.CloseNoExplanation)
	a.must(message.SetPFlags(&a.agreed, out))
	return out
}

func (a *author) noticesAndFaults() []byte {
	notices := message.PCNtfBuilder{OnePerMessage: a.maybe()}
	faults := message.PCErrBuilder{OnePerMessage: a.maybe()}
	for range 2 {
		a.must(notices.Add(&message.Notice{RPs: []object.RP{{RequestID: 1}}, Notifications: []object.Notification{{Code: object.NotifyCanceledByPCC}}}))
		a.must(faults.Add(&message.Fault{SRPs: []object.SRP{{ID: 1}}, Errors: []object.PCEPError{{Code: pcep.CodeNotDelegated.ErrorCode()}}}))
	}
	out := append(notices.Bytes(), faults.Bytes()...)
	a.must(message.SetPFlags(&a.agreed, out))
	return out
}

func testAddr(last int) netip.Addr { return netip.AddrFrom4([4]byte{192, 0, 2, byte(last)}) }

func (a *author) srp() pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(a.setup)})
}

func (a *author) rp() pcep.Optional[object.RP] {
	return pcep.Some(object.RP{RequestID: 1, PathSetupType: pcep.Some(a.setup)})
}

func (a *author) attributes() (attributes message.Attributes) {
	if a.maybe() {
		attributes.Bandwidth = pcep.Some(object.Bandwidth{Value: pcep.Gbps})
	}
	if a.maybe() {
		attributes.Metrics = []object.Metric{{Type: object.MetricTE, Value: 10}}
	}
	if a.maybe() {
		attributes.LSPA = pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})
	}
	return attributes
}

func (a *author) hops() (hops []object.Hop) {
	for i := range a.IntN(5) {
		switch a.setup {
		case tlv.PathSetupSR:
			hops = append(hops, object.SRLabelHop(16001+uint32(i)))
		case tlv.PathSetupSRv6:
			hops = append(hops, object.SRv6Hop(netip.MustParseAddr("2001:db8::1"), 1))
		default:
			hops = append(hops, object.IPHop(testAddr(i+2)))
		}
	}
	return hops
}

// paths returns one path, or with multipath as many and as varied as the session allows.
func (a *author) paths() []multipath.Path {
	flags, ok := a.agreed.Multipath.Get()
	if !ok {
		return []multipath.Path{{ID: a.Uint32N(2), Weight: pcep.Some(1 + a.Uint32N(2)), Hops: a.hops()}}
	}
	uses := func(flag tlv.MultipathFlags) bool { return flags&flag != 0 && a.maybe() }
	composite := uses(tlv.MultipathComposite)
	var paths []multipath.Path
	for i := range 1 + a.Uint32N(3) {
		p := multipath.Path{ID: 1 + i, Hops: a.hops()}
		if uses(tlv.MultipathWeights) {
			p.Weight = pcep.Some(a.Uint32N(4))
		}
		if composite {
			p.Color, p.Hops = pcep.Some(1+i), nil
		}
		if uses(tlv.MultipathForwardClasses) {
			p.Class = pcep.Some(tlv.MultipathForwardClass{Flags: tlv.ForwardClassMPLS, Class: uint8(i)})
		}
		paths = append(paths, p)
	}
	if uses(tlv.MultipathOppositePaths) {
		paths[0].Opposite = []tlv.MultipathOppositePath{{ID: 9}}
		paths = append(paths, multipath.Path{ID: 9, Flags: object.PathReverse, Opposite: []tlv.MultipathOppositePath{{ID: 1}}})
	}
	return paths
}

// statefulEntry is a report, an update or an initiation.
type statefulEntry interface {
	srpolicy.Entry
	multipath.Entry
}

// clutter adds objects that are none of the writers' business to an Extra. It may then delete
// one of them in the way that leaves the last object of the list in its spare capacity too.
func (a *author) clutter(extra *message.Extras) {
	for range a.IntN(4) {
		a.must(extra.Add(&object.VendorInformation{Enterprise: exampleEnterprise, Data: make([]byte, 4*a.IntN(12))}))
	}
	if i := slices.IndexFunc(*extra, isClutter); i >= 0 && a.maybe() {
		*extra = append((*extra)[:i], (*extra)[i+1:]...)
	}
}

const exampleEnterprise = 32473

func isClutter(x message.Extra) bool {
	var vendor object.VendorInformation
	return vendor.UnmarshalBinary(x.Object) == nil && vendor.Enterprise == exampleEnterprise
}

// clutterIn returns the text of the objects that clutter has added.
func clutterIn(extra message.Extras) (objects []string) {
	for _, x := range extra {
		if isClutter(x) {
			objects = append(objects, x.Object.String())
		}
	}
	return objects
}

// writePaths writes paths into an entry with a cluttered Extra, which must keep the clutter.
func writePaths[E multipath.Entry](a *author, entry E, extra *message.Extras, paths *multipath.Paths) {
	a.clutter(extra)
	before := clutterIn(*extra)
	a.must(multipath.Write(entry, paths, &a.agreed))
	require.Equal(a.t, before, clutterIn(*extra))

	var got multipath.Paths
	a.must(multipath.Read(&got, entry))
	hopsOf := func(paths []multipath.Path) (text string) {
		for _, p := range paths {
			text += fmt.Sprint(p.Hops)
		}
		return text
	}
	require.Equal(a.t, hopsOf(paths.Intended), hopsOf(got.Intended))
	require.Equal(a.t, hopsOf(paths.Actual), hopsOf(got.Actual))
}

// complete gives an entry its paths and its SR Policy, in either order, and then its P flags.
func complete[E statefulEntry](a *author, entry E, extra *message.Extras, paths *multipath.Paths) {
	steps := []func(){func() { writePaths(a, entry, extra, paths) }}
	if a.setup != tlv.PathSetupRSVP {
		steps = append(steps, func() {
			id := tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: testAddr(100)}
			policy := srpolicy.CandidatePath{Headend: testAddr(1), Color: 100, Endpoint: testAddr(9), ID: pcep.Some(id)}
			if a.maybe() {
				policy.Bindings = []tlv.PathBinding{{Label: pcep.Some[uint32](24001)}}
			}
			_, err := srpolicy.Write(entry, &policy, a.peer)
			a.must(err)
		})
	}
	a.Shuffle(len(steps), func(i, j int) { steps[i], steps[j] = steps[j], steps[i] })
	for _, step := range steps {
		step()
	}
	a.must(message.SetPFlags(&a.agreed, entry))
}

// Each of the next five writes two entries from one value, so the second starts full.

func (a *author) reports() []byte {
	b := message.PCRptBuilder{OnePerMessage: a.maybe()}
	ids := tlv.LSPIdentifiers{Sender: testAddr(1), ExtendedTunnelID: testAddr(1), Endpoint: testAddr(9)}
	r := message.Report{SRP: a.srp(), LSP: pcep.Some(object.LSP{PLSPID: 1, Identifiers: pcep.Some(ids)})}
	for range 2 {
		actual := a.attributes()
		r.Attributes, r.ActualBandwidth, r.ActualMetrics = a.attributes(), actual.Bandwidth, actual.Metrics
		paths := multipath.Paths{Intended: a.paths()}
		paths.Actual = oneOf(a, nil, paths.Intended)
		complete(a, &r, &r.Extra, &paths)
		a.must(cmp.Or(a.agreed.CheckReport(&r), b.Add(&r)))
	}
	return b.Bytes()
}

func (a *author) updates() []byte {
	b := message.PCUpdBuilder{OnePerMessage: a.maybe()}
	u := message.Update{SRP: a.srp(), LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: object.LSPDelegate})}
	for range 2 {
		u.Attributes = a.attributes()
		complete(a, &u, &u.Extra, &multipath.Paths{Intended: a.paths()})
		a.must(cmp.Or(a.agreed.CheckUpdate(&u), b.Add(&u)))
	}
	return b.Bytes()
}

func (a *author) initiations() []byte {
	b := message.PCInitiateBuilder{OnePerMessage: a.maybe()}
	n := message.Initiation{SRP: a.srp(), LSP: pcep.Some(object.LSP{Name: []byte("gold")})}
	for range 2 {
		n.Attributes = a.attributes()
		complete(a, &n, &n.Extra, &multipath.Paths{Intended: a.paths()})
		a.must(cmp.Or(a.agreed.CheckInitiation(&n), b.Add(&n)))
	}
	return b.Bytes()
}

func (a *author) requests() (out []byte) {
	r := message.Request{RP: a.rp(), EndPoints: pcep.Some(object.EndPoints{Source: testAddr(1), Destination: testAddr(9)})}
	for range 2 {
		p := a.maybe()
		r.Attributes, r.ExistingBandwidth = a.attributes(), pcep.Some(object.Bandwidth{P: p, Existing: true})
		paths := multipath.Paths{Actual: oneOf(a, nil, a.paths())}
		for i := range paths.Actual {
			paths.Actual[i].ExistingBandwidth = pcep.Optional[pcep.Bandwidth]{Value: pcep.Mbps, Present: a.maybe()}
		}
		writePaths(a, &r, &r.Extra, &paths)
		if p && r.ExistingBandwidth.Present {
			require.True(a.t, r.ExistingBandwidth.Value.P)
		}
		var err error
		out, err = (&message.PCReq{Requests: []message.Request{r}}).AppendBinary(out)
		a.must(err)
	}
	return out
}

func (a *author) responses() (out []byte) {
	r := message.Response{RP: a.rp(), NoPath: pcep.Optional[object.NoPath]{Present: a.maybe()}}
	for range 2 {
		if len(r.Paths) > 0 && a.maybe() {
			r.Paths = append(r.Paths[:0], r.Paths[1:]...)
		}
		writePaths(a, &r, &r.Extra, &multipath.Paths{Intended: oneOf(a, nil, a.paths(), a.paths())})
		require.Equal(a.t, len(r.Paths) == 0, r.NoPath.Present)
		for i := range r.Paths {
			r.Paths[i].Attributes = a.attributes()
		}
		var err error
		out, err = (&message.PCRep{Responses: []message.Response{r}}).AppendBinary(out)
		a.must(err)
	}
	return out
}

// tree writes a tree of any type of message, whole or in fragments.
func (a *author) tree() []byte {
	a.setup = tlv.PathSetupRSVP
	tree := p2mp.Tree{
		Type:       oneOf(a, message.TypePCReq, message.TypePCRep, message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate),
		Attributes: a.attributes(),
	}
	switch tree.Type {
	case message.TypePCReq, message.TypePCRep:
		tree.RP = a.rp()
	case message.TypePCInitiate:
		tree.SRP, tree.LSP = a.srp(), pcep.Some(object.LSP{Name: []byte("tree")})
	default:
		tree.SRP, tree.LSP = a.srp(), pcep.Some(object.LSP{PLSPID: 1})
	}
	if tree.Type == message.TypePCRpt {
		a.must(tree.LSP.Value.Extra.Add(&tlv.P2MPLSPIdentifiers{Sender: testAddr(1), ExtendedTunnelID: testAddr(1)}))
	}
	for i := range 1 + a.IntN(3) {
		tree.Groups = append(tree.Groups, a.group(tree.Type, 10*(i+1)))
	}
	out, err := tree.Append(nil, oneOf(a, 0, 200))
	a.must(err)
	a.must(message.SetPFlags(&a.agreed, out))
	return out
}

func (a *author) group(typ message.Type, firstLeaf int) p2mp.Group {
	g := p2mp.Group{Type: object.LeafAdd, Source: testAddr(1)}
	for i := range 1 + a.IntN(6) {
		leaf := testAddr(firstLeaf + i)
		g.Leaves = append(g.Leaves, leaf)
		route := p2mp.Route{Secondary: i > 0 && a.maybe(), Hops: []object.Hop{object.IPHop(testAddr(2)), object.IPHop(leaf)}}
		if typ != message.TypePCReq {
			g.Intended = append(g.Intended, route)
		}
	}
	if typ == message.TypePCRpt {
		g.Status = pcep.Some(object.LSPStatusUp)
		g.Actual = oneOf(a, nil, g.Intended)
	}
	return g
}
