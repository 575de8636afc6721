package message_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func agreementOn(t *testing.T, tlvs string) *message.Agreement {
	t.Helper()
	agreed, err := message.Agree(openWith(t, tlvs), openWith(t, tlvs))
	require.NoError(t, err)
	return &agreed
}

// withP returns an object's literal with the P flag set.
func withP(literal string) string { return literal[:3] + "2" + literal[4:] }

func TestSetPFlagsInEntriesAndInMessages(t *testing.T) {
	const ignoredDelay, ignoredERO, cisco = "0611000c 0000010c 459c4000", "07110004", "05500008 00000000"
	// A "+" marks the objects that get P.
	for typ, objects := range map[message.Type][]string{
		message.TypePCRpt: {
			"+" + xSRP1, "+" + xUpLSP, "+" + xGroup, "+" + xPathAttrib, "+" + xERO, "+" + xPathOther, "+" + xERO2,
			"+" + xExisting, "+" + xTE, "+" + xRRO, xOF, "+" + xLSPA, "+" + xBandwidth, "+" + xLBU, "+" + xTE, ignoredDelay, "+" + xIRO,
			xSERO, cisco, xVendor, "c8100004",
		},
		message.TypePCUpd:      {"+" + xSRP1, "+" + xP2MPLSP, "+04300010 00000001 c0000201 c0000202", "+" + xERO, "+" + xSERO, "+" + xXRO},
		message.TypePCInitiate: {"+" + xSRP1, "+" + xNewLSP, "+0410000c c0000201 c0000202", "+" + xEmptyERO},
	} {
		var before, after []string
		for _, literal := range objects {
			if literal[0] == '+' {
				before, after = append(before, literal[1:]), append(after, withP(literal[1:]))
			} else {
				before, after = append(before, literal), append(after, literal)
			}
		}
		for tlvs, want := range map[string][]byte{"relax": framed(typ, after...), "UI": framed(typ, before...)} {
			agreed, frame := agreementOn(t, tlvs), framed(typ, before...)
			m := anyDecoded(t, frame)
			pceptest.NoAllocs(t, func() {
				_ = message.SetPFlags(agreed, frame, object.ClassOF, object.ClassERO)
				switch m := m.(type) {
				case *message.PCRpt:
					_ = message.SetPFlags(agreed, &m.Reports[0], object.ClassOF, object.ClassERO)
				case *message.PCUpd:
					_ = message.SetPFlags(agreed, &m.Updates[0], object.ClassOF, object.ClassERO)
				case *message.PCInitiate:
					_ = message.SetPFlags(agreed, &m.Initiations[0], object.ClassOF, object.ClassERO)
				}
			})
			sameHex(t, want, frame)
			encodesTo(t, m, want)
		}
	}

	frame := framed(message.TypePCUpd, ignoredERO)
	require.NoError(t, message.SetPFlags(agreementOn(t, "relax"), frame))
	sameHex(t, framed(message.TypePCUpd, "07130004"), frame)
}

// requirePFlags holds SetPFlags to one result, on the bytes of a message and on its entries.
func requirePFlags(t *testing.T, before, want []byte, optional ...object.Class) {
	t.Helper()
	agreed, m := agreementOn(t, "relax"), anyDecoded(t, before)
	switch m := m.(type) {
	case *message.PCRpt:
		require.NoError(t, firstRefusal(m.Reports, func(r *message.Report) error { return message.SetPFlags(agreed, r, optional...) }))
	case *message.PCUpd:
		require.NoError(t, firstRefusal(m.Updates, func(u *message.Update) error { return message.SetPFlags(agreed, u, optional...) }))
	case *message.PCInitiate:
		require.NoError(t, firstRefusal(m.Initiations, func(n *message.Initiation) error { return message.SetPFlags(agreed, n, optional...) }))
	}
	encodesTo(t, m, want)
	require.NoError(t, message.SetPFlags(agreed, before, optional...))
	sameHex(t, want, before)
}

func TestSetPFlagsClearsTheIFlagsOfAnInitiation(t *testing.T) {
	var before, after string
	withI := func(literal string) string { return literal[:3] + "1" + literal[4:] }
	for _, literal := range []string{xSRP1, xNewLSP, xEndPoints, xERO, xGroup, xLSPA, xBandwidth, xLBU, xTE, xIRO} {
		before, after = before+withI(literal), after+withP(literal)
	}
	for _, literal := range []string{xXRO, xVendor, "c8100004"} {
		before, after = before+withI(literal), after+literal
	}
	requirePFlags(t, framed(message.TypePCInitiate, before), framed(message.TypePCInitiate, after), object.ClassXRO)
}

func TestSetPFlagsGoesByTheLSPObjectOfEachEntry(t *testing.T) {
	const leaves = "04300010 00000001 c0000201 c0000202"
	for _, typ := range []message.Type{message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate} {
		requirePFlags(t,
			framed(typ, xSRP1, leaves, xSERO, xP2MPLSP, xSRP2, xSERO, xLSP1),
			framed(typ, withP(xSRP1), withP(leaves), withP(xSERO), withP(xP2MPLSP), withP(xSRP2), xSERO, withP(xLSP1)))
	}
}

func TestSetPFlagsChangesOnlyStatefulMessages(t *testing.T) {
	others := slices.Concat(message.AppendKeepalive(nil), framed(message.TypePCErr, xSRP1, xError), framed(message.TypePCRep, xRP1, xERO))
	out := slices.Concat(others, framed(message.TypePCRpt, xLSP1), others)
	require.NoError(t, message.SetPFlags(agreementOn(t, "relax"), out))
	sameHex(t, slices.Concat(others, framed(message.TypePCRpt, withP(xLSP1)), others), out)
}

func TestSetPFlagsRefusesWhatIsNotWholeMessages(t *testing.T) {
	for literal, kind := range map[string]pcep.ErrorKind{
		"2002": pcep.ErrTruncated, "200a0008": pcep.ErrTruncated, "200a0000": pcep.ErrMalformed, "200a0008 20100008": pcep.ErrMalformed,
	} {
		err := message.SetPFlags(agreementOn(t, "relax"), unhex("20020004"+literal))
		assert.GreaterOrEqual(t, pceptest.Error(t, err, kind).Offset, 4, literal)
	}
}
