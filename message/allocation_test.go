package message_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	buf := make([]byte, 0, 1<<16)
	ownAndCorpus(t, func(t *testing.T, frame []byte) {
		t.Helper()
		var (
			d   message.Decoder
			m   message.Message
			err error
		)
		pceptest.NoAllocs(t, func() { m, err = d.Decode(frame) })
		require.NoError(t, err)
		pceptest.NoAllocs(t, func() { _, err = m.AppendBinary(buf) })
		require.NoError(t, err)
		if m.Validate() == nil {
			pceptest.NoAllocs(t, func() { err = m.Validate() })
		}

		size := 0
		pceptest.NoAllocs(t, func() {
			size = 4
			for obj, err := range message.Objects(frame) {
				if err == nil {
					size += len(obj)
				}
			}
			_, err = message.Append(buf, message.TypeOf(frame), frame[4:])
		})
		require.NoError(t, err)
		assert.Equal(t, len(frame), size)
	})
}

// A slice that one message has no use for must still be there for the next.
func TestMixedTrafficDoesNotAllocate(t *testing.T) {
	check := func(t *testing.T, cases []pceptest.Case) {
		t.Helper()
		var d message.Decoder
		decodeAll := func() {
			for _, c := range cases {
				if _, err := d.Decode(c.Bytes); err != nil {
					t.Fatal(err)
				}
			}
		}
		decodeAll()
		pceptest.NoAllocs(t, decodeAll)
	}
	cases := ownFrames(t)
	for typ := range message.TypeStartTLS + 1 { // these have an entry with no object in any field
		cases = append(cases, pceptest.Case{Bytes: framed(typ, xPrivate2)})
	}
	check(t, cases)
	t.Run("corpus", func(t *testing.T) { check(t, pceptest.Corpus(t)) })
}

// Values and buffers are declared inside each closure: none of them may escape to the heap.
func TestLiteralsStayOnTheStack(t *testing.T) {
	size := func(b []byte, err error) int {
		if err != nil {
			return 0
		}
		return len(b)
	}
	for name, c := range map[string]struct {
		want   int
		encode func() int
	}{
		"Open": {20, func() int {
			m := message.Open{Open: pcep.Some(object.Open{AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})})}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"Keepalive": {4, func() int { return size(new(message.Keepalive).AppendBinary(make([]byte, 0, 256))) }},
		"Close": {12, func() int {
			m := message.Close{Close: pcep.Some(object.Close{Reason: object.CloseDeadTimer})}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCReq": {52, func() int {
			m := message.PCReq{
				SyncGroups: []message.SyncGroup{{SVEC: pcep.Some(object.SVEC{RequestIDs: []uint32{1}})}},
				Requests:   []message.Request{{RP: vRP1, EndPoints: vEndPoints, Attributes: message.Attributes{Metrics: []object.Metric{vTE}}}},
			}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCRep": {28, func() int {
			m := message.PCRep{Responses: []message.Response{{RP: vRP1, Paths: []message.Path{{ERO: object.ERO{Hops: []object.Hop{object.IPHop(ip2)}}}}}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCRpt": {80, func() int {
			m := message.PCRpt{Reports: []message.Report{{
				SRP: vSRSRP,
				LSP: pcep.Some(object.LSP{PLSPID: 1, Name: []byte("red")}),
				ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16010)}}),
				Attributes: message.Attributes{
					LSPA: pcep.Some(object.LSPA{AutoBandwidth: pcep.Some(tlv.AutoBandwidthAttributes{})}),
				},
				Extra: message.Extras{{Object: object.Raw{0xf9, 0x10, 0, 4}, After: message.FieldLSP}},
			}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCUpd": {36, func() int {
			m := message.PCUpd{Updates: []message.Update{{SRP: vSRP1, LSP: vLSP1, ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(ip2)}})}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCInitiate": {36, func() int {
			m := message.PCInitiate{Initiations: []message.Initiation{{SRP: vSRP1, LSP: pcep.Some(object.LSP{Name: []byte("red")}), ERO: vEmptyERO}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCNtf": {24, func() int {
			m := message.PCNtf{Notices: []message.Notice{{RPs: []object.RP{{RequestID: 1}}, Notifications: []object.Notification{vCanceled}}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"PCErr": {24, func() int {
			m := message.PCErr{Faults: []message.Fault{{SRPs: []object.SRP{{ID: 1}}, Errors: []object.PCEPError{vError}}}}
			return size(m.AppendBinary(make([]byte, 0, 256)))
		}},
		"one-call messages": {36 + 12 + 12 + 24 + 24, func() int {
			b := message.AppendEndOfSync(make([]byte, 0, 256))
			b = message.AppendOverwhelmCleared(message.AppendOverwhelmed(b, 0))
			return size(message.AppendRemoveLSP(message.AppendAutoBandwidthNotAdvertised(b, 1), 1, 1, tlv.PathSetupRSVP))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			got := 0
			pceptest.NoAllocs(t, func() { got = c.encode() })
			assert.Equal(t, c.want, got)
		})
	}
}

// Each builder is given enough literals to fill more than one message.
func TestBuildersDoNotAllocate(t *testing.T) {
	const entries = 4000
	buf, group := make([]byte, 0, 1<<19), unhex(xGroup)
	for name, build := range map[string]func() ([]byte, error){
		"PCRpt": func() (_ []byte, err error) {
			b := message.NewPCRptBuilder(buf)
			for id := uint32(1); id <= entries && err == nil; id++ {
				err = b.Add(&message.Report{
					SRP: vSRSRP, LSP: pcep.Some(object.LSP{PLSPID: id, Name: []byte("red")}),
					ERO:        pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16010)}}),
					Attributes: message.Attributes{Metrics: []object.Metric{vTE}},
					Extra:      message.Extras{{Object: group}},
				})
			}
			return b.Bytes(), err
		},
		"PCUpd": func() (_ []byte, err error) {
			b := message.NewPCUpdBuilder(buf)
			for id := uint32(1); id <= entries && err == nil; id++ {
				err = b.Add(&message.Update{SRP: pcep.Some(object.SRP{ID: id}), LSP: vLSP1, ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(ip2)}})})
			}
			return b.Bytes(), err
		},
		"PCInitiate": func() (_ []byte, err error) {
			b := message.NewPCInitiateBuilder(buf)
			for id := uint32(1); id <= entries && err == nil; id++ {
				err = b.Add(&message.Initiation{SRP: pcep.Some(object.SRP{ID: id}), LSP: pcep.Some(object.LSP{Name: []byte("red")}), ERO: vEmptyERO})
			}
			return b.Bytes(), err
		},
		"PCNtf": func() (_ []byte, err error) {
			b := message.NewPCNtfBuilder(buf)
			for id := uint32(1); id <= entries && err == nil; id++ {
				err = b.Add(&message.Notice{RPs: []object.RP{{RequestID: id}}, Notifications: []object.Notification{vCanceled}})
			}
			return b.Bytes(), err
		},
		"PCErr": func() (_ []byte, err error) {
			b := message.NewPCErrBuilder(buf)
			for id := uint32(1); id <= entries && err == nil; id++ {
				err = b.Add(&message.Fault{SRPs: []object.SRP{{ID: id}}, Errors: []object.PCEPError{vError}})
			}
			return b.Bytes(), err
		},
	} {
		t.Run(name, func(t *testing.T) {
			var (
				got []byte
				err error
			)
			pceptest.NoAllocs(t, func() { got, err = build() })
			require.NoError(t, err)
			assert.Greater(t, len(framesIn(t, got)), 1)
		})
	}
}
