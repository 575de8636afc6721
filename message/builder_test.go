package message_test

import (
	"bytes"
	"encoding/binary"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// framesIn cuts a buffer into its messages.
func framesIn(tb testing.TB, stream []byte) (frames [][]byte) {
	tb.Helper()
	for len(stream) > 0 {
		length := int(binary.BigEndian.Uint16(stream[2:]))
		require.True(tb, length >= 4 && length <= len(stream), "length %d with %d bytes left", length, len(stream))
		frames, stream = append(frames, stream[:length]), stream[length:]
	}
	return frames
}

type builderOf[E any] interface {
	Add(*E) error
	Bytes() []byte
}

// builderCase has a good entry with its bytes, and the ways to make one that must be refused.
type builderCase[E any] struct {
	typ         message.Type
	name        string
	good        E
	literal     string
	unencodable func(*E)
	extra       func(*E) *message.Extras
}

func checkBuilder[E any, B builderOf[E]](t *testing.T, newBuilder func([]byte) B, c builderCase[E]) {
	t.Helper()
	size := len(unhex(c.literal))
	padded := func(total int) *E {
		e := c.good
		*c.extra(&e) = message.Extras{{Object: privateObject(total - size)}}
		return &e
	}
	t.Run(c.name+" appends", func(t *testing.T) {
		b := newBuilder(unhex("20020004"))
		sameHex(t, unhex("20020004"), b.Bytes())
		for n := 1; n <= 3; n++ {
			require.NoError(t, b.Add(&c.good))
			sameHex(t, append(unhex("20020004"), framed(c.typ, strings.Repeat(c.literal, n))...), b.Bytes())
		}
	})
	t.Run(c.name+" splits", func(t *testing.T) {
		b, fit := newBuilder(nil), (65535-4)/size
		for range 2*fit + 2 {
			require.NoError(t, b.Add(&c.good))
		}
		full := framed(c.typ, strings.Repeat(c.literal, fit))
		assert.True(t, bytes.Equal(slices.Concat(full, full, framed(c.typ, c.literal, c.literal)), b.Bytes()))
	})
	t.Run(c.name+" fills the last word", func(t *testing.T) {
		for first, want := range map[int][]int{65528 - size: {65532}, 65532 - size: {65536 - size, 4 + size}, 65528: {65532, 4 + size}} {
			b := newBuilder(nil)
			require.NoError(t, b.Add(padded(first)))
			require.NoError(t, b.Add(&c.good))
			var lengths []int
			for _, frame := range framesIn(t, b.Bytes()) {
				require.NoError(t, anyDecoded(t, frame).Validate())
				lengths = append(lengths, len(frame))
			}
			assert.Equal(t, want, lengths)
		}
	})
	t.Run(c.name+" leaves the buffer on an error", func(t *testing.T) {
		b, unencodable := newBuilder(make([]byte, 0, 1<<17)), c.good
		c.unencodable(&unencodable)
		for n := range 3 {
			before := bytes.Clone(b.Bytes())
			for e, kind := range map[*E]pcep.ErrorKind{new(E): pcep.ErrInvalid, &unencodable: pcep.ErrUnencodable, padded(65532): pcep.ErrUnencodable} {
				element, _, _ := strings.Cut(pceptest.Error(t, b.Add(e), kind).Element, ".")
				assert.Equal(t, c.name, element)
				sameHex(t, before, b.Bytes())
			}
			require.NoError(t, b.Add(&c.good))
			sameHex(t, framed(c.typ, strings.Repeat(c.literal, n+1)), b.Bytes())
		}
	})
	t.Run(c.name+" sends objects of our own with P set", func(t *testing.T) {
		b, e := newBuilder(nil), c.good
		*c.extra(&e) = usual(xMustKnow)
		require.NoError(t, b.Add(&e))
		sameHex(t, framed(c.typ, c.literal, xMustKnow), b.Bytes())
	})
	t.Run(c.name+" opens a message for a leading object", func(t *testing.T) {
		b, e := newBuilder(nil), c.good
		*c.extra(&e) = message.Extras{placed(xPrivate, message.FieldStart, 0)}
		for _, entry := range []*E{&c.good, &e, &c.good} {
			require.NoError(t, b.Add(entry))
		}
		sameHex(t, slices.Concat(framed(c.typ, c.literal), framed(c.typ, xPrivate, c.literal, c.literal)), b.Bytes())
	})
}

func TestBuilders(t *testing.T) {
	checkBuilder(t, message.NewPCRptBuilder, builderCase[message.Report]{
		message.TypePCRpt, "Report", message.Report{LSP: vUpLSP, ERO: vERO}, xUpLSP + xERO,
		func(r *message.Report) { r.LSP.Value.PLSPID = 1 << 20 },
		func(r *message.Report) *message.Extras { return &r.Extra },
	})
	checkBuilder(t, message.NewPCUpdBuilder, builderCase[message.Update]{
		message.TypePCUpd, "Update", message.Update{SRP: vSRP1, LSP: vLSP1, ERO: vERO, Attributes: vAttributes}, xSRP1 + xLSP1 + xERO + xAttributes,
		// The receiver would have to ignore an interval of 0 (RFC 8733 section 5.2.1).
		func(u *message.Update) {
			u.LSPA.Value.AutoBandwidth = pcep.Some(tlv.AutoBandwidthAttributes{SampleInterval: pcep.Some[pcep.Seconds](0)})
		},
		func(u *message.Update) *message.Extras { return &u.Extra },
	})
	checkBuilder(t, message.NewPCInitiateBuilder, builderCase[message.Initiation]{
		message.TypePCInitiate, "Initiation", message.Initiation{SRP: vSRP1, LSP: vNewLSP, EndPoints: vEndPoints, ERO: vERO}, xSRP1 + xNewLSP + xEndPoints + xERO,
		func(n *message.Initiation) { n.EndPoints.Value.Source = netip.IPv6Loopback() },
		func(n *message.Initiation) *message.Extras { return &n.Extra },
	})
	checkBuilder(t, message.NewPCNtfBuilder, builderCase[message.Notice]{
		message.TypePCNtf, "Notice", message.Notice{RPs: []object.RP{vRP1.Value}, Notifications: []object.Notification{vCanceled}}, xQuotedRP1 + xCanceled,
		func(n *message.Notice) { n.RPs = []object.RP{{Priority: 8, RequestID: 1}} },
		func(n *message.Notice) *message.Extras { return &n.Extra },
	})
	checkBuilder(t, message.NewPCErrBuilder, builderCase[message.Fault]{
		message.TypePCErr, "Fault", message.Fault{SRPs: []object.SRP{vSRP1.Value}, Errors: []object.PCEPError{vError}}, xSRP1 + xError,
		func(f *message.Fault) { f.Open = pcep.Some(object.Open{Flags: 0xff}) },
		func(f *message.Fault) *message.Extras { return &f.Extra },
	})
}

func TestZeroBuilderIsReady(t *testing.T) {
	var b message.PCRptBuilder
	assert.Empty(t, b.Bytes())
	require.NoError(t, b.Add(&message.Report{LSP: vUpLSP, ERO: vERO}))
	sameHex(t, framed(message.TypePCRpt, xUpLSP, xERO), b.Bytes())
}

func TestBuildersApplyTheRulesForSenders(t *testing.T) {
	var b message.PCUpdBuilder
	// RFC 8408 section 5
	pceptest.Invalid(t, b.Add(&message.Update{SRP: vSRP1, LSP: vLSP1, ERO: vSRERO}), 21, 2)
	// RFC 8231 section 7.3
	for _, lsp := range []object.LSP{{PLSPID: 1, Flags: object.LSPRemove}, {PLSPID: 1, Status: object.LSPStatusUp}} {
		pceptest.Invalid(t, b.Add(&message.Update{SRP: vSRP1, LSP: pcep.Some(lsp), ERO: vERO}), 10, 11)
	}
	assert.Empty(t, b.Bytes())
	assert.NoError(t, b.Add(&message.Update{SRP: vSRSRP, LSP: vLSP1, ERO: vSRERO}))
}

func TestNoticeWithoutRequestsOpensAMessage(t *testing.T) {
	var b message.PCNtfBuilder
	general := message.Notice{Notifications: []object.Notification{vOverload}}
	for _, n := range []message.Notice{general, {RPs: []object.RP{vRP1.Value}, Notifications: []object.Notification{vCanceled}}, general} {
		require.NoError(t, b.Add(&n))
	}
	sameHex(t, slices.Concat(framed(message.TypePCNtf, xOverload, xQuotedRP1, xCanceled), framed(message.TypePCNtf, xOverload)), b.Bytes())
}

func TestFaultWithoutRequestsOrWithOpenOpensAMessage(t *testing.T) {
	var b message.PCErrBuilder
	errs, srps := []object.PCEPError{vError}, []object.SRP{vSRP1.Value}
	for _, f := range []message.Fault{{SRPs: srps, Errors: errs}, {Errors: errs}, {SRPs: srps, Errors: errs, Open: vOpen}} {
		require.NoError(t, b.Add(&f))
	}
	sameHex(t, slices.Concat(
		framed(message.TypePCErr, xSRP1, xError), framed(message.TypePCErr, xError), framed(message.TypePCErr, xSRP1, xError, xOpen),
	), b.Bytes())
}
