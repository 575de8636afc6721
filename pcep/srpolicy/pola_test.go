package srpolicy_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// polaPolicies returns the paths of the recorded sessions as a form carries them, by their LSPs' names.
func polaPolicies(form srpolicy.Form) map[string]path {
	configured := func(n uint32) pcep.Optional[tlv.CandidatePathID] {
		return pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginConfiguration, ASN: 65000, Originator: head, Discriminator: n})
	}
	paths := map[string]path{
		"cfg-mpls": {
			Headend: head, Color: 11, Endpoint: ip("192.0.2.3"), PolicyName: []byte("pol"), ID: configured(1), Name: []byte("cpath"),
			Preference: some(111), Bindings: bindings{label(24001)},
		},
		"cfg-srv6":    {Headend: head6, Color: 22, Endpoint: ip("2001:db8::3"), ID: configured(2), Preference: some(222)},
		"cfg-srv6-v4": {Headend: head, Color: 4_000_000_033, Endpoint: ip("192.0.2.4"), ID: configured(3), Preference: some(333)},
		"gold":        {Headend: head, Color: 100, Endpoint: tail, Preference: some(100)},
		"jade":        {Headend: head6, Color: 200, Endpoint: tail6, Preference: some(100)},
		"opal":        {Headend: head, Color: 300, Endpoint: ip("192.0.2.10"), Preference: some(100)},
	}
	for name, p := range paths {
		switch byPola := !p.ID.Present; {
		case form == srpolicy.FormCisco:
			p.ID = pcep.Optional[tlv.CandidatePathID]{}
		case byPola && form == srpolicy.FormJuniper: // it sends zeros
			p.ID = pcep.Some(tlv.CandidatePathID{Originator: ip("0.0.0.0")})
		case byPola: // it gives the endpoint as the originator
			p.ID = pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: p.Endpoint, Discriminator: 1})
		}
		if form != srpolicy.FormStandard {
			p.PolicyName, p.Name = nil, nil
		}
		paths[name] = p
	}
	return paths
}

// A replay follows one recorded session, as both of its ends.
type replay struct {
	t      *testing.T
	peer   srpolicy.Peer
	want   map[string]path
	table  map[string]path
	events []string
	// removalHasColor is set for a Pola that puts a COLOR TLV into its removals.
	removalHasColor bool
}

func TestPolaSessions(t *testing.T) {
	const file = "pola-exchange.tsv"
	pceptest.Shared(t, file)
	cases := pceptest.Testdata(t, filepath.Join("..", "..", "shared", file))
	const (
		threeLSPs = "sync cfg-mpls, sync cfg-srv6, sync cfg-srv6-v4, "
		twoLSPs   = "sync cfg-mpls, sync cfg-srv6-v4, " // Juniper's form has no IPv6 endpoint
		three     = "create gold, create jade, create opal, update gold, update jade, update opal, remove gold, remove jade, remove opal"
		two       = "create gold, create opal, update gold, update opal, remove gold, remove opal"
	)
	for session, c := range map[string]struct {
		peer   srpolicy.Peer
		events string
		left   int
	}{
		"pola-v1.3.0-standard": {standard, threeLSPs + three, 3},
		"pola-v1.3.0-cisco":    {cisco, threeLSPs + three, 3},
		"pola-v1.3.0-juniper":  {juniper, twoLSPs + two, 2},
		"pola-head-standard":   {standard, threeLSPs + "remove cfg-mpls", 2},
		"pola-head-juniper":    {juniper, twoLSPs + "remove cfg-mpls", 1},
	} {
		t.Run(session, func(t *testing.T) {
			r := replay{t: t, peer: c.peer, want: polaPolicies(c.peer.Form), table: map[string]path{}}
			r.removalHasColor = strings.HasPrefix(session, "pola-head")
			for _, line := range cases {
				if strings.HasPrefix(line.Name, session) {
					r.message(line.Bytes)
				}
			}
			assert.Equal(t, c.events, strings.Join(r.events, ", "))
			assert.Len(t, r.table, c.left)
		})
	}
}

func (r *replay) message(frame []byte) {
	m, err := message.Decode(frame)
	require.NoError(r.t, err)
	require.NoError(r.t, m.Validate())
	switch m := m.(type) {
	case *message.Open:
		assert.Equal(r.t, r.peer, srpolicy.PeerOf(&m.Open.Value))
	case *message.PCInitiate:
		r.initiation(&m.Initiations[0])
	case *message.PCUpd:
		r.update(&m.Updates[0])
	case *message.PCRpt:
		if report := &m.Reports[0]; !report.IsEndOfSync() {
			r.report(report)
		}
	}
}

func (r *replay) initiation(n *message.Initiation) {
	name := string(n.LSP.Value.Name)
	want, event := r.want[name], "create "
	if n.IsRemoval() {
		want, event = path{}, "remove "
		if r.removalHasColor {
			want.Color = r.want[name].Color
		}
	}
	reads(r.t, want, n)
	r.events = append(r.events, event+name)
}

// update checks that Pola's updates, which have only a new segment list, leave the policy as it was.
func (r *replay) update(u *message.Update) {
	name := string(u.LSP.Value.Name)
	reads(r.t, path{}, u)
	state := r.table[name]
	require.NoError(r.t, srpolicy.Apply(&state, u, r.peer))
	pceptest.Equal(r.t, r.want[name], state)
	r.events = append(r.events, "update "+name)
}

func (r *replay) report(report *message.Report) {
	name, flags := string(report.LSP.Value.Name), report.LSP.Value.Flags
	want := r.want[name]
	reads(r.t, want, report)

	// Write alone makes the report that Pola took, identifiers included.
	written := report.Clone()
	written.LSP.Value.Identifiers, written.LSP.Value.Extra, written.Extra = pcep.Optional[tlv.LSPIdentifiers]{}, nil, nil
	assert.Zero(r.t, writes(r.t, written, want, r.peer))
	pceptest.Equal(r.t, report, written)

	state := r.table[name]
	require.NoError(r.t, srpolicy.Apply(&state, report, r.peer))
	want.CiscoLabel = r.peer == cisco && len(want.Bindings) > 0
	pceptest.Equal(r.t, want, state)
	r.table[name] = state
	if flags&object.LSPRemove != 0 {
		delete(r.table, name)
	}
	if flags&object.LSPSync != 0 {
		r.events = append(r.events, "sync "+name)
	}
}
