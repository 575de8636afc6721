package main

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// An lsp is one candidate path of an SR Policy.
type lsp struct {
	id        uint32 // the PLSP-ID
	name      string
	delegated bool
	created   bool // by the PCE

	policy     srpolicy.CandidatePath
	paths      multipath.Paths
	attributes message.Attributes // all but the bandwidth
	reserved   pcep.Bandwidth

	auto       autobw.LSP
	peak       pcep.Bandwidth // of its made-up traffic
	lastSample time.Duration
}

// configureLSPs stands for the router's configuration.
func (r *router) configureLSPs() {
	mayDelegate := r.session.Agreed.Stateful.Or(0)&tlv.StatefulUpdate != 0
	elastic := tlv.AutoBandwidthAttributes{
		SampleInterval:     pcep.Some[pcep.Seconds](5 * 60),
		AdjustmentInterval: pcep.Some[pcep.Seconds](4 * 60 * 60),
		MinimumBandwidth:   pcep.Some(50 * pcep.Mbps),
		MaximumBandwidth:   pcep.Some(800 * pcep.Mbps),
		// Three samples in a row that are far too high do not wait for the interval.
		OverflowThreshold: pcep.Some(tlv.CountedThreshold{Count: 3, Threshold: 200 * pcep.Mbps}),
	}

	// The PCE grants the adjustments of this one, if its Open offers that. Pola only
	// echoes our offer and grants nothing, so with Pola this LSP keeps its bandwidth.
	video := r.configureLSP("video", 10, 16002, 16007)
	video.peak = 900 * pcep.Mbps
	video.auto.Update(&elastic)
	video.delegated = mayDelegate && r.autobw.Negotiated()

	// The router adjusts this one itself.
	web := r.configureLSP("web", 20, 16003, 16007)
	web.peak = 200 * pcep.Mbps
	web.auto.Update(&elastic)

	// This one has a fixed bandwidth, and the PCE may move it.
	voice := r.configureLSP("voice", 30, 16007)
	voice.delegated = mayDelegate
}

func (r *router) configureLSP(name string, color uint32, labels ...uint32) *lsp {
	endpoint := netip.MustParseAddr("192.0.2.7")
	if r.address.Is6() {
		endpoint = netip.MustParseAddr("2001:db8::7")
	}
	id := tlv.CandidatePathID{Origin: tlv.OriginConfiguration, Originator: netip.IPv4Unspecified(), Discriminator: 1}
	var path multipath.Path
	for _, label := range labels {
		path.Hops = append(path.Hops, object.SRLabelHop(label))
	}

	l := r.newLSP(name)
	l.policy = srpolicy.CandidatePath{Headend: r.address, Color: color, Endpoint: endpoint, ID: pcep.Some(id)}
	l.paths.Intended = []multipath.Path{path}
	l.attributes.LSPA = pcep.Some(object.LSPA{SetupPriority: 4, HoldingPriority: 4})
	l.reserved = 100 * pcep.Mbps
	r.lsps = append(r.lsps, l)
	return l
}

// newLSP returns an LSP with a free PLSP-ID. It is not yet one of the router's.
func (r *router) newLSP(name string) *lsp {
	for {
		r.lastPLSPID = r.lastPLSPID%0xffffe + 1 // 0 and 0xfffff are reserved
		if r.find(r.lastPLSPID) == nil {
			return &lsp{id: r.lastPLSPID, name: name, peak: 100 * pcep.Mbps, lastSample: r.clock}
		}
	}
}

// find returns the LSP with this PLSP-ID, or nil.
func (r *router) find(plspID uint32) *lsp {
	i := slices.IndexFunc(r.lsps, func(l *lsp) bool { return l.id == plspID })
	if i < 0 {
		return nil
	}
	return r.lsps[i]
}

// segmentLists describes the paths of an LSP, such as "[16002 16009] weight 3, [16003 16009] weight 1".
func (l *lsp) segmentLists() string {
	var lists []string
	for _, path := range l.paths.Intended {
		text := fmt.Sprint(labelsOf(path.Hops))
		if len(l.paths.Intended) > 1 {
			text += fmt.Sprint(" weight ", path.Weight.Value)
		}
		lists = append(lists, text)
	}
	return strings.Join(lists, ", ")
}

func labelsOf(hops []object.Hop) []string {
	var labels []string
	for _, hop := range hops {
		labels = append(labels, strings.TrimPrefix(hop.String(), "SR label "))
	}
	return labels
}
