package fuzz_test

import (
	"math"
	"net/netip"
	"reflect"
	"slices"

	gofuzz "github.com/google/gofuzz"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/draft"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

type source = gofuzz.Continue

// tame returns a generator of values that nearly always encode.
func tame(seed int64) *gofuzz.Fuzzer {
	return gofuzz.NewWithSeed(seed).NilChance(0.3).NumElements(1, 3).
		Funcs(tameScalars...).Funcs(tameTLVs...).Funcs(tameObjects...).Funcs(tameEntries...).Funcs(tameExtensions...)
}

// wild returns a generator that knows no limits but those of the Go types.
func wild(seed int64) *gofuzz.Fuzzer {
	return gofuzz.NewWithSeed(seed).NilChance(0.3).NumElements(0, 4).Funcs(
		func(a *netip.Addr, c source) {
			*a = pick(c, netip.Addr{}, addr(c, 4), addr(c, 16), netip.AddrFrom16(addr(c, 4).As16()), addr(c, 16).WithZone("eth0"), netip.IPv6Loopback())
		},
		func(b *pcep.Bandwidth, c source) { *b = pcep.Bandwidth(anyFloat(c)) },
		func(f *pcep.Float, c source) { *f = pcep.Float(anyFloat(c)) },
	)
}

func pick[T any](c source, choices ...T) T { return choices[c.Intn(len(choices))] }

func next[T any](c source) (v T) {
	c.Fuzz(&v)
	return v
}

func randomBytes(c source, n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(c.Uint32())
	}
	return b
}

func addr(c source, size int) netip.Addr {
	a, _ := netip.AddrFromSlice(randomBytes(c, size))
	return a
}

func anyFloat(c source) float32 {
	const negativeZero, infinity, signallingNaN = 0x80000000, 0x7f800000, 0x7f800001
	return math.Float32frombits(pick(c, c.Uint32(), c.Uint32(), 0, negativeZero, infinity, signallingNaN))
}

func upTo(c source, n int) uint8 { return uint8(1 + c.Intn(n)) }

// then returns a generator that fills a value at random and has fix make it encodable.
func then[T any](fix func(*T, source)) func(*T, source) {
	return func(v *T, c source) {
		c.FuzzNoCustom(v)
		fix(v, c)
	}
}

func name[T ~[]byte](n *T, c source) { *n = randomBytes(c, 1+c.Intn(9)) }

var tameScalars = []any{
	func(a *netip.Addr, c source) { *a = addr(c, pick(c, 4, 16)) },
	func(s *pcep.Seconds, c source) { *s = pcep.Seconds(pick(c, 1, 604800, 1+c.Intn(604800))) },
	func(b *pcep.Bandwidth, c source) {
		*b = pcep.Bandwidth(math.Float32frombits(uint32(c.Intn(0x7f800000))))
	},
	func(f *pcep.Float, c source) { *f = pcep.Float(anyFloat(c)) },
}

var tameTLVs = []any{
	name[tlv.SymbolicPathName], name[tlv.SpeakerEntityID], name[tlv.SRPolicyName], name[tlv.CandidatePathName],
	func(r *tlv.Raw, c source) {
		*r = frameTLV(pick[tlv.Type](c, 7, 24, 55, 67, 65505, 1000), randomBytes(c, c.Intn(9)))
	},
	func(f *tlv.LSPExtendedFlags, c source) { f.Bits = randomBytes(c, pick(c, 4, 8)) },
	then(func(p *tlv.Percentage, c source) { p.Percent = upTo(c, 100) }),
	then(func(p *tlv.CountedThreshold, c source) { p.Count = upTo(c, 31) }),
	then(func(p *tlv.CountedPercentage, c source) { p.Percent, p.Count = upTo(c, 100), upTo(c, 31) }),
	then(func(p *tlv.PathProtection, _ source) { p.Type, p.Flags = p.Type>>2, p.Flags>>6 }),
	then(func(id *tlv.LSPIdentifiers, c source) {
		id.ExtendedTunnelID, id.Endpoint = addr(c, id.Sender.BitLen()/8), addr(c, id.Sender.BitLen()/8)
	}),
	then(func(id *tlv.P2MPLSPIdentifiers, c source) { id.ExtendedTunnelID = addr(c, id.Sender.BitLen()/8) }),
	then(func(s *tlv.RSVPErrorSpec, c source) {
		header := pick(c, []byte{0, 24, 6, upTo(c, 4)}, []byte{0, 24, 194, 1})
		s.Object = pick(c, s.Object, slices.Concat(header, randomBytes(c, 5), []byte{upTo(c, 13)}, randomBytes(c, 14)))
	}),
	then(func(p *tlv.PathSetupCapability, c source) {
		p.Types = append(p.Types, tlv.PathSetupType(c.Intn(5)))
		for i := range p.Extra {
			p.Extra[i] = pcep.Bytes(next[tlv.Raw](c))
		}
	}),
	then(func(p *tlv.PathBinding, c source) {
		label, sid := pcep.Some(c.Uint32()>>12), addr(c, 16)
		*p = pick(c,
			tlv.PathBinding{Type: p.Type, Flags: p.Flags},
			tlv.PathBinding{Type: 0, Label: label},
			tlv.PathBinding{Type: 1, Label: label, TrafficClass: p.TrafficClass & 7, BottomOfStack: p.BottomOfStack, TTL: p.TTL},
			tlv.PathBinding{Type: 2, SID: sid},
			tlv.PathBinding{Type: 3, SID: sid, Behavior: p.Behavior, LocatorBlock: p.LocatorBlock, LocatorNode: p.LocatorNode, Function: p.Function, Argument: p.Argument},
			tlv.PathBinding{Type: p.Type | 4, Data: p.Data},
		)
	}),
}

var tameObjects = []any{
	tameHop, tameExclusion,
	func(r *object.Raw, c source) {
		*r = frameObject([]byte{pick[byte](c, 16, 17, 22, 29, 34, 40, 45, 248), pick[byte](c, 0x10, 0x12, 0x21)}, randomBytes(c, 4*c.Intn(5)))
	},
	then(func(o *object.Open, _ source) { o.Flags &= 0x1f }),
	then(func(o *object.RP, _ source) { o.Priority, o.Flags = o.Priority&7, o.Flags&^7 }),
	then(func(o *object.EndPoints, c source) { o.Destination = addr(c, o.Source.BitLen()/8) }),
	then(func(o *object.P2MPEndPoints, c source) { oneFamily(c, o.Destinations, o.Source.BitLen()/8) }),
	then(func(o *object.UnreachDestination, c source) { oneFamily(c, o.Destinations, pick(c, 4, 16)) }),
	then(func(o *object.S2LS, _ source) { o.Status, o.Flags = o.Status&7, o.Flags&^7 }),
	then(func(o *object.PathAttrib, _ source) { o.Status, o.Flags = o.Status&7, o.Flags&^7 }),
	then(func(o *tlv.MultipathForwardClass, _ source) { o.Class, o.Flags = o.Class&7, o.Flags&^7 }),
	then(func(o *object.Monitoring, _ source) { o.Flags >>= 8 }),
	then(func(o *object.Overload, _ source) { o.Duration &= 0xffff }),
	then(func(o *object.SRRO, _ source) {
		for i := range o.Hops {
			o.Hops[i].Loose = false
		}
	}),
	then(func(o *object.SVEC, _ source) { o.Flags >>= 8 }),
	then(func(o *object.ClassType, _ source) { o.CT &= 7 }),
	then(func(o *object.LSP, _ source) { o.PLSPID, o.Status, o.Flags = o.PLSPID>>12, o.Status&7, o.Flags&0xf8f }),
	then(func(o *object.VendorInformation, c source) { o.Data = randomBytes(c, 4*c.Intn(4)) }),
	then(func(o *object.RRO, c source) {
		for i := range o.Hops {
			h := &o.Hops[i]
			if h.Loose = false; h.Type <= object.HopUnnumbered {
				c.Fuzz(&h.Flags)
			}
		}
	}),
}

func oneFamily(c source, list []netip.Addr, size int) {
	for i := range list {
		list[i] = addr(c, size)
	}
}

func tameHop(h *object.Hop, c source) {
	switch c.Intn(4) {
	case 0:
		*h = pick(c, object.IPHop(next[netip.Addr](c)), object.UnnumberedHop(addr(c, 4), c.Uint32()), object.LabelHop(c.Uint32()),
			object.ASHop(next[uint16](c)), object.PathKeyHop(next[uint16](c), next[netip.Addr](c)))
	case 1:
		*h = withNAI(c, pick(c, object.SRLabelHop(c.Uint32()>>12), object.SRIndexHop(c.Uint32()), object.SRNAIHop()), pick(c, 4, 16))
	case 2:
		sid := object.SRv6Hop(addr(c, 16), next[uint16](c))
		*h = withNAI(c, pick(c, sid, sid.WithStructure(next[object.SIDStructure](c)), object.SRv6NAIHop(next[uint16](c))), 16)
	default:
		t := pick[object.HopType](c, 5, 33, 99)
		*h = object.Hop{Type: t, Raw: append([]byte{byte(t), 8}, randomBytes(c, 6)...)}
		return
	}
	h.Loose = c.RandBool()
}

func withNAI(c source, h object.Hop, size int) object.Hop {
	local, remote := addr(c, size), addr(c, size)
	h = pick(c, h, h.WithNode(local), h.WithAdjacency(local, remote), h.WithInterfaces(local, c.Uint32(), remote, c.Uint32()))
	return pick(c, h, h.WithAlgorithm(next[uint8](c)))
}

func tameExclusion(e *object.Exclusion, c source) {
	attribute := next[object.ExclusionAttribute](c)
	*e = pick(c, object.IPExclusion(next[netip.Addr](c), attribute), object.UnnumberedExclusion(addr(c, 4), c.Uint32(), attribute),
		object.ASExclusion(next[uint16](c)), object.SRLGExclusion(c.Uint32()), object.PathKeyExclusion(next[uint16](c), next[netip.Addr](c)),
		object.Exclusion{Type: 99, Raw: append([]byte{99, 4}, randomBytes(c, 2)...)})
	e.Desired = len(e.Raw) == 0 && c.RandBool()
}

// entry is then for a value with Extras, which it puts after any of its fields, present or not.
func entry[T any](fix func(*T, source)) func(*T, source) {
	return then(func(v *T, c source) {
		fix(v, c)
		places := placesIn(reflect.TypeFor[T]())
		extras := reflect.ValueOf(v).Elem().FieldByName("Extra").Interface().(message.Extras)
		for i := range extras {
			extras[i].After, extras[i].Index = pick(c, places...), uint16(c.Intn(3))
		}
	})
}

func placesIn(entry reflect.Type) []message.Field {
	places := []message.Field{message.FieldUsual}
	for _, field := range reflect.VisibleFields(entry) {
		if f, ok := fieldNamed(field.Name); ok {
			places = append(places, f)
		}
	}
	return places
}

// fieldNamed returns the place that follows the struct field with the given name.
func fieldNamed(name string) (f message.Field, ok bool) {
	if name == "RPs" || name == "SRPs" {
		name = name[:len(name)-1]
	}
	err := f.UnmarshalText([]byte(name))
	return f, err == nil
}

var tameEntries = []any{
	entry(func(m *message.Open, _ source) { m.Flags &= 0x1f }),
	entry(func(m *message.Close, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.Keepalive, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.StartTLS, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCReq, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCRep, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCMonReq, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCMonRep, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCNtf, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCErr, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCRpt, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCUpd, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.PCInitiate, _ source) { m.Flags &= 0x1f }),
	then(func(m *message.Unknown, _ source) { m.Flags, m.MessageType = m.Flags&0x1f, m.MessageType|0x10 }),
	entry(func(g *message.SyncGroup, _ source) { g.SVEC.Present = true }),
	entry(func(r *message.Request, _ source) {
		r.RP.Present, r.Bandwidth.Value.Existing, r.ExistingBandwidth.Value.Existing = true, false, true
	}),
	entry(func(r *message.Response, _ source) { r.RP.Present = true }),
	entry(func(*message.Path, source) {}),
	entry(func(n *message.Notice, c source) {
		n.RPs, n.Notifications = append(n.RPs, next[object.RP](c)), append(n.Notifications, next[object.Notification](c))
	}),
	entry(func(f *message.Fault, c source) {
		f.SRPs, f.Errors = append(f.SRPs, next[object.SRP](c)), append(f.Errors, next[object.PCEPError](c))
	}),
	entry(func(r *message.Report, _ source) {
		r.LSP.Present, r.RRO.Present = true, r.RRO.Present || r.ActualBandwidth.Present || len(r.ActualMetrics) > 0
	}),
	entry(func(u *message.Update, _ source) { u.SRP.Present, u.LSP.Present = true, true }),
	entry(func(n *message.Initiation, _ source) { n.SRP.Present, n.LSP.Present = true, true }),
}

var tameExtensions = []any{
	func(b *vendorext.CiscoXEBinding, c source) { *b = vendorext.CiscoXEBinding(c.Uint32() >> 12) },
	func(d *draft.Directions, c source) { *d = draft.Directions(c.Intn(4)) },
	func(m *draft.Mode, c source) { *m = draft.Mode(c.Intn(2)) },
	func(m *draft.Microseconds, c source) { *m = draft.Microseconds(c.Uint32() >> 8) },
	func(p *draft.CountedPercentage, c source) { p.Percent, p.Count = upTo(c, 100), upTo(c, 31) },
	then(func(s *draft.BandwidthSample, c source) { s.Type = 2 + upTo(c, 13) }),
	then(func(a *draft.IETFAutoBandwidth, _ source) {
		a.AdjustmentPercentage.Value %= 101
		a.DownAdjustmentPercentage.Value %= 101
	}),
	then(func(m *draft.LossMeasurement, c source) { m.Class, m.Type = m.Class|0x80, draft.LossType(upTo(c, 2)) }),
	then(func(m *draft.DelayMeasurement, c source) {
		if m.Class, m.Type = m.Class|0x80, draft.DelayType(upTo(c, 6)); m.Type == draft.OneWayMinMax || m.Type == draft.TwoWayMinMax {
			m.Value = 0
		} else {
			m.Min, m.Max = 0, 0
		}
	}),
	func(b *vendorext.CiscoBinding, c source) { *b = vendorext.CiscoBinding(c.Uint32() >> 12) },
	then(func(id *vendorext.JuniperPolicyID, c source) { id.Endpoint = addr(c, 4) }),
}
