package message_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// pathAttrib lays out RFC 10066 figure 1, with a TLV of figure 3 for each opposite path.
func pathAttrib(flags, id int, opposites ...int) string {
	literal := fmt.Sprintf("2d10%04x %08x %08x", 12+12*len(opposites), flags, id)
	for _, opposite := range opposites {
		literal += fmt.Sprintf("003f0008 00000000 %08x", opposite)
	}
	return literal
}

func forward(id int, opposites ...int) string { return pathAttrib(0, id, opposites...) }
func reverse(id int, opposites ...int) string { return pathAttrib(8, id, opposites...) }

const (
	xColoredPath = "2d100014 00000000 00000000 00430004 00000064"
	xRemovingSRP = "2110000c 00000001 00000001"
	xSRv6RRO     = "0810001c 28180002 00000001 20010db8000000000000000000000001"
)

// A routeCase is a message, and what a receiver and a builder say of it.
type routeCase struct {
	typ              message.Type
	objects          string
	receiver, sender pcep.Code
	element          string
}

func testRouteCases(t *testing.T, cases map[string]routeCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			m := anyDecoded(t, framed(c.typ, c.objects))
			buf := make([]byte, 0, 1<<16)
			requireRefusal(t, c.receiver, c.element, m.Validate)
			if c.typ != message.TypePCReq && c.typ != message.TypePCRep {
				requireRefusal(t, c.sender, c.element, func() error { return rebuild(buf, m) })
			}
		})
	}
}

func requireRefusal(t *testing.T, want pcep.Code, element string, check func() error) {
	t.Helper()
	err := check()
	if want == 0 {
		require.NoError(t, err)
		pceptest.NoAllocs(t, func() { _ = check() })
		return
	}
	require.ErrorIs(t, err, want)
	got := pceptest.Error(t, err, pcep.ErrInvalid).Element
	entryName := regexp.MustCompile(`^(PC\w+\.\w+\[0\]|\w+)\.?`)
	assert.Equal(t, element, entryName.ReplaceAllString(got, ""), got)
}

func TestRulesForSeveralPaths(t *testing.T) {
	const (
		rpt, upd, ini, req, rep = message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate, message.TypePCReq, message.TypePCRep
		update, request         = xSRP1 + xLSP1, xRP1 + xEndPoints
		offering, vendors       = "20100010 00001000 003c0004 00040000", "20100014 00001000 003c0006 0000f438 10000000"

		missing, conflict, opposite = pcep.CodeObjectMissing, pcep.CodeConflictingPathID, pcep.CodeInvalidOppositePath
		malformed, noERO, nonEmpty  = pcep.CodeMalformedObject, pcep.CodeEROMissing, pcep.CodeNonEmptyPath
	)
	testRouteCases(t, map[string]routeCase{
		// Sections 3.1 and 5.
		"a lone path":                     {upd, update + forward(1) + xERO, 0, 0, ""},
		"a lone bare RRO":                 {rpt, xUpLSP + forward(1) + xERO + forward(2) + xERO2 + xRRO, 0, 0, ""},
		"attributes before the RROs":      {rpt, xUpLSP + xERO + xLSPA + xBandwidth + forward(1) + xRRO + forward(2) + xRRO, 0, 0, ""},
		"two bare EROs":                   {upd, update + xERO + xERO2, 0, missing, "ERO"},
		"a bare first ERO":                {upd, update + xERO + forward(2) + xERO2, malformed, missing, "ERO"},
		"a bare second ERO":               {ini, xSRP1 + xNewLSP + forward(1) + xERO + xERO2, malformed, missing, "Extra[1]"},
		"two bare RROs":                   {rpt, xUpLSP + forward(1) + xERO + xRRO + xRRO, 0, missing, "RRO"},
		"a bare ERO in a report":          {rpt, xUpLSP + forward(1) + xERO + xERO2, 0, missing, "Extra[1]"},
		"a bare RRO in a request":         {req, request + forward(1) + xRRO + xRRO, 0, 0, ""},
		"leftovers in a removal":          {ini, xRemovingSRP + xLSP1 + forward(1), 0, noERO, "Extra[0]"},
		"alternatives in a response":      {rep, xRP1 + xERO + xERO2, 0, 0, ""},
		"a bare path in a response":       {rep, xRP1 + forward(1) + xERO + xTE + xERO2, malformed, 0, "Paths[1].ERO"},
		"no route at the end":             {upd, update + xERO + forward(1), noERO, noERO, "Extra[0]"},
		"no route between two":            {upd, update + forward(1) + forward(2) + xERO, noERO, noERO, "Extra[0]"},
		"no route after an LSPA":          {upd, update + xLSPA + forward(1) + forward(2) + xERO + xERO2, noERO, noERO, "Extra[0]"},
		"no route in a request":           {req, request + forward(1), pcep.CodeRROMissing, 0, "Extra[0]"},
		"no route in a response":          {rep, xRP1 + forward(1) + xERO + forward(2), noERO, 0, "Paths[0].Extra[0]"},
		"an object ahead of the route":    {upd, update + forward(1) + xGroup + xERO, 0, malformed, "Extra"},
		"a PATH-ATTRIB that is too short": {upd, update + "2d100008 00000000" + xERO, malformed, malformed, "Extra[0]"},
		"the branches of a tree":          {upd, xSRP1 + xP2MPLSP + xLeaves + xERO + xERO2 + xSERO, 0, 0, ""},

		// Section 3.5.
		"composite":               {upd, update + xColoredPath + xEmptyERO + xColoredPath + xEmptyERO, 0, 0, ""},
		"a colour with hops":      {upd, update + xColoredPath + xEmptyERO + xColoredPath + xERO, nonEmpty, nonEmpty, "Extra[2]"},
		"a colour beside hops":    {rep, xRP1 + forward(0) + xERO + xColoredPath + xEmptyERO, nonEmpty, 0, "Paths[0].ERO"},
		"a reported colour, hops": {rpt, xUpLSP + xColoredPath + xERO, 0, nonEmpty, "ERO"},

		// Section 4.2.
		"no IDs":                    {upd, update + forward(0) + xERO + forward(0) + xERO2, 0, 0, ""},
		"an ID in both directions":  {upd, update + forward(7) + xERO + forward(8) + xERO + reverse(7) + xERO2, conflict, conflict, ""},
		"an ID twice in RROs":       {req, request + forward(7) + xRRO + forward(7) + xRRO, conflict, 0, ""},
		"an ID twice in a response": {rep, xRP1 + forward(7) + xERO + xTE + forward(7) + xERO2, conflict, 0, ""},
		"intended and signalled":    {rpt, xUpLSP + reverse(7) + xERO + reverse(7) + xRRO, 0, 0, ""},
		"signalled the other way":   {rpt, xUpLSP + reverse(7) + xERO + forward(7) + xRRO, conflict, conflict, ""},

		// Sections 3.4 and 4.4.
		"many to many":                       {upd, update + forward(1, 3, 4) + xERO + forward(2, 3) + xERO + reverse(3, 2, 1) + xERO + reverse(4, 1, 1) + xERO, 0, 0, ""},
		"only the forward path is signalled": {rpt, xUpLSP + forward(1, 2) + xERO + reverse(2, 1) + xERO + forward(1, 2) + xRRO, 0, 0, ""},
		"an unknown opposite":                {upd, update + forward(1, 2) + xERO, opposite, opposite, ""},
		"named by the reverse path alone":    {upd, update + forward(1) + xERO + reverse(2, 1) + xERO, opposite, opposite, ""},
		"two forward paths":                  {upd, update + forward(1, 2) + xERO + forward(2, 1) + xERO, opposite, opposite, ""},
		"two reverse paths":                  {rep, xRP1 + reverse(1, 2) + xERO + reverse(2, 1) + xERO, opposite, 0, ""},
		"its own opposite":                   {upd, update + forward(1, 1) + xERO, opposite, opposite, ""},
		"opposite 0":                         {upd, update + forward(1, 2, 0) + xERO + reverse(2, 1) + xERO, opposite, opposite, "Extra[0].TLVs[1].ID"},

		// Section 5.
		"LOAD-BALANCING and multipath":         {req, request + offering + xBalancing, pcep.CodeLoadBalancingAndMultipath, 0, "LSP.Extra"},
		"LOAD-BALANCING and a vendor's TLV 60": {req, request + vendors + xBalancing, 0, 0, ""},
		"a long MULTIPATH-CAP":                 {rpt, "20100014 00000000 003c0008 00040000 00000000" + xEmptyERO, 0, malformed, "LSP.Extra[0]"},
		"a vendor's TLV 60":                    {upd, xSRP1 + vendors + xERO, 0, 0, ""},
	})
}

func TestRulesForHopsHoldForEveryRoute(t *testing.T) {
	const (
		rpt, upd, req, rep = message.TypePCRpt, message.TypePCUpd, message.TypePCReq, message.TypePCRep
		noSRv6, mismatch   = pcep.CodeSRv6NotOffered, pcep.CodeMismatchedSetupType
	)
	first, second := forward(1), forward(2)
	testRouteCases(t, map[string]routeCase{
		"SRv6 in a second ERO":  {upd, xSRSRP + xLSP1 + first + xSRERO + second + xSRv6ERO, noSRv6, noSRv6, "Extra[2]"},
		"SRv6 in a second RRO":  {rpt, xUpLSP + xERO + first + xRRO + second + xSRv6RRO, noSRv6, noSRv6, "Extra[2]"},
		"SRv6 in a request":     {req, xRP1 + xEndPoints + xSRv6RRO, 0, 0, ""},
		"SRv6 in a removal":     {message.TypePCInitiate, xRemovingSRP + xLSP1 + xSRv6ERO, 0, noSRv6, "ERO"},
		"a request's ERO":       {req, xRP1 + xEndPoints + "07100008 24080009", 0, 0, ""},
		"SRv6 in a second path": {rep, xRP1 + xERO + xSRv6ERO, noSRv6, 0, "Paths[1].ERO"},
		"SRv6 in a branch":      {upd, xSRP1 + xP2MPLSP + xLeaves + xERO + "1d" + xSRv6ERO[2:], noSRv6, noSRv6, "Extra[1]"},
		"IPv4 beside SR":        {upd, xSRSRP + xLSP1 + first + xSRERO + second + xERO, 0, mismatch, "Extra[2]"},
		"SR after an empty ERO": {upd, xSRP1 + xLSP1 + first + xEmptyERO + second + xSRERO, 0, mismatch, "Extra[2]"},
		"an empty EXRS":         {upd, xSRP1 + xP2MPLSP + xLeaves + xERO + "1d100008 21040000", 0, pcep.CodeMalformedObject, "Extra[1].Hops[0]"},
	})
}

func TestAsManyPathsAsAMessageHolds(t *testing.T) {
	const pairs = 1160
	var paths, plain strings.Builder
	for id := pairs; id > 0; id-- {
		paths.WriteString(forward(id, pairs+id) + xEmptyERO + reverse(pairs+id, id) + xEmptyERO)
	}
	for id := range 4090 {
		plain.WriteString(forward(id+1) + xEmptyERO)
	}
	const update, conflict, opposite = xSRP1 + xLSP1, pcep.CodeConflictingPathID, pcep.CodeInvalidOppositePath
	testRouteCases(t, map[string]routeCase{
		"with opposites":      {message.TypePCUpd, update + paths.String(), 0, 0, ""},
		"without":             {message.TypePCUpd, update + plain.String(), 0, 0, ""},
		"the last ID repeats": {message.TypePCUpd, update + plain.String() + forward(1) + xEmptyERO, conflict, conflict, ""},
		"the last is lonely":  {message.TypePCUpd, update + paths.String() + forward(9999, pairs+1) + xEmptyERO, opposite, opposite, ""},
	})

	u := decodedAs[*message.PCUpd](t, framed(message.TypePCUpd, update, plain.String())).Updates[0]
	u.Extra = append(u.Extra, u.Extra[1:]...)
	assert.ErrorContains(t, u.Validate(), "than a message can hold")
}
