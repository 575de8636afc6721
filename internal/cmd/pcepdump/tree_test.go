package main

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// framed puts a common header before objects in hex.
func framed(messageType int, objects string) string {
	return fmt.Sprintf("20%02x%04x %s", messageType, 4+len(strings.Join(strings.Fields(objects), ""))/2, objects)
}

func TestTree(t *testing.T) {
	for _, c := range []struct {
		messageType   int
		objects, want string
	}{
		{3, "0610000c 0000000e 3fc00000", "Value 1.5 %\n"},
		{3, "2313000c 00000001 42a00000", "(PI): Type LBU, Utilization 80 %\n"},
		{3, "0b100010 00000001 00000007 00000008", "RequestIDs 7 8\n"},
		{3, "0210000c 00000000 00000001", "RP: Priority 0"},
		{6, "0210000c 00000000 00000001", "RPs[0]: Priority 0"},
		{5, "0212000c 00000000 00000001", "RPs[0] (P): Priority 0"},
		{3, "11120010 00000000 0108c000 02012001", "Extra[0] object XRO (P)\n      Exclusions[0]: node 192.0.2.1/32"},
		{3, "0a100010 210c0000 0108c000 02012001", "Hops[0] EXRS\n        Exclusions[0]: node 192.0.2.1/32"},
		{10, "20100010 00001000 00430004 00000064", "Extra[0] TLV COLOR: 100\n"},
		{10, "20100010 00001000 00430002 00640000", "Extra[0] TLV COLOR (raw): 0064\n"},
		{10, "2810001c 00000000 00060001 c0000201 001f0008 00000064 c0000209", ": Color 100, Endpoint 192.0.2.9\n"},
		{10, "2810001c 00000000 00010001 c0000201 001f0008 00000064 c0000209", ": Data 00000064c0000209\n"},
		{1, "01100014 201e7801 001d0008 00000001 00020003", ", Start 2, Count 3\n"},
		{10, "09100024 00000000 00000000 00000000 07070000 0025000c 000b0008 96000004 48f42400",
			"OverflowPercentage: Percent 75 %, Count 4, MinimumThreshold 4 Mbit/s\n"},
		{10, "20100018 00001000 0015000c 000c0601 c0000209 00180005", "TLV RSVP-ERROR-SPEC: node 192.0.2.9, error 24/5 (Routing problem: No route"},
		{10, "04300014 00000003 c0000201 c0000202 c0000203", "LeafType: Modifiable\n"},
		{10, "07100010 240c0809 03e81000 01020304", "Hops[0]: SR label 16001 with an unknown extension (080903e8100001020304)\n"},
		{99, "04300010 00000001 c0000201 c0000202", "Objects[0] object END-POINTS\n    LeafType: Add\n"},
		{99, "19100008 c0000201", "Objects[0] object PCE-ID: Addr 192.0.2.1\n"},
		{99, "63210008 01020304", "#1 type 99, 12 bytes, line 1\n  MessageType: 99\n  Objects[0] object 99 type 2 (raw) (I): 01020304\n"},
	} {
		assert.Contains(t, strings.ToLower(succeed(t, framed(c.messageType, c.objects))), strings.ToLower(c.want))
	}
}

func TestPathAttribNamesItsRoute(t *testing.T) {
	const (
		vendorsLSP    = "20100014 00001011 003c0006 0000f438 10000000"
		first, second = "2d100014 00000001 00000001 003d0004 00000003", "2d10000c 00000001 00000002"
		ero, rro      = "0710000c 0108c000 02022000", "0810000c 0108c000 02032000"
	)
	report := succeed(t, framed(10, vendorsLSP+first+ero+second+ero+second+rro))
	assert.Contains(t, report, "Extra[0] TLV 60 (raw): 0000f4381000\n")
	assert.Contains(t, report, "Extra[0] object PATH-ATTRIB (for ERO 1)\n      Status: Up\n      ID: 1\n      Extra[0] TLV MULTIPATH-WEIGHT: 3\n")
	assert.Contains(t, report, "Extra[1] object PATH-ATTRIB (for ERO 2): Status Up, ID 2\n")
	assert.Contains(t, report, "Extra[3] object PATH-ATTRIB (for RRO 1): Status Up, ID 2\n")

	reply := succeed(t, framed(4, "0212000c 00000000 00000001"+first+ero+second+ero))
	assert.Contains(t, reply, "PATH-ATTRIB (for ERO 2): Status Up, ID 2\n")
}

func TestEveryEntryHasItsFindings(t *testing.T) {
	const lspa = "09100038 00000000 00000000 00000000 07070000 00250020" +
		"00010004 00000000 00020004 00000e10 00020004 00000e10 00630004 00000000"
	got := succeed(t, framed(11, "2110000c 00000000 00000001 20100008 00001009"+
		"2110000c 00000000 00000002 20100008 00002009 07100004"+lspa+
		"2110000c 00000000 00000003 20100008 00003009"))
	_, got, _ = strings.Cut(got, "!")
	assert.Equal(t, ` invalid: PCUpd.Updates[0].ERO: is missing
    PCErr 6/9 (Mandatory Object missing: ERO object missing)
  ! ignored: PCUpd.Updates[1].LSPA.AutoBandwidth: sub-TLVs with an invalid length or value: SampleInterval
  ! ignored: PCUpd.Updates[1].LSPA.AutoBandwidth: repeats of sub-TLVs: AdjustmentInterval
  ! ignored: PCUpd.Updates[1].LSPA.AutoBandwidth: unknown sub-TLVs: 1, the first of type 99
  ! invalid: PCUpd.Updates[2].ERO: is missing
    PCErr 6/9 (Mandatory Object missing: ERO object missing)

`, got)
	assert.Contains(t, succeed(t, "200a0004"), "! invalid: PCRpt.Reports: is empty")
}

func TestNothingReachesTheTerminalUnescaped(t *testing.T) {
	const name = "\x1b[2J\n\u009b\u202e\x7f\U000e0001" // 15 bytes
	row := "a\x1b[2J\u202e\t" + framed(10, fmt.Sprintf("20100024 00001000 0011000f %x00 00180002 ff070000", name))
	tree, asJSON := succeed(t, row), succeed(t, row, "-json")
	assert.Contains(t, tree, `Name: "\x1b[2J\n\u009b\u202e\x7f\U000e0001"`)
	assert.Contains(t, tree, `: "\xff\a"`)
	all := tree + asJSON + pcepdump("", name).stderr + pcepdump(`{"version":1,"type":"Open","message":{"\u009b":1}}`, "-encode").stderr
	assert.Equal(t, -1, strings.IndexFunc(all, func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }), all)
	assert.Contains(t, succeed(t, asJSON, "-encode"), name)
}

// Whatever has a row in the tables of elements is decoded, at each length that its codec takes.
func TestEveryElementIsDecoded(t *testing.T) {
	check := func(codec pcep.Element, header, around string) {
		decoded := false
		for n := 0; codec != nil && n <= 64; n += 4 {
			length := n
			if around == "" {
				length += 4
			}
			raw := fmt.Sprintf("%s%04x", header, length) + strings.Repeat("20040104", n/4)
			if codec.UnmarshalBinary(pceptest.Hex(t, raw)) != nil {
				continue
			}
			if decoded = true; around != "" {
				raw = fmt.Sprintf(around, 20+n) + raw
			}
			assert.NotRegexp(t, `(?m)^  Objects.*\(raw\)|^    Extra.* TLV [A-Z].*\(raw\)`, succeed(t, framed(99, raw)))
		}
		assert.Equal(t, codec != nil, decoded, "%T", codec)
	}
	for i := range 1 << 12 {
		check(object.New(object.Class(i>>4), uint8(i&15)), fmt.Sprintf("%03x0", i), "")
	}
	for i := range 1 << 16 {
		check(tlv.New(tlv.Type(i)), fmt.Sprintf("%04x", i), "2810%04x 00000000 00010001 c0000201")
	}
}

func TestIgnoredSubTLVsAreFoundInExtra(t *testing.T) {
	const lspa = "09100020 00000000 00000000 00000000 07070000 00250008 00010004 00000000"
	got := succeed(t, framed(11, "2110000c 00000000 00000001 20100008 00001009 07100004"+lspa+lspa))
	assert.Contains(t, got, "! ignored: PCUpd.Updates[0].LSPA.AutoBandwidth: ")
	assert.Contains(t, got, "! ignored: PCUpd.Updates[0].Extra[0].AutoBandwidth: ")
}

func TestOptionalRequestsAreValid(t *testing.T) {
	const (
		rp, endPoints = "0212000c 00000000 00000001", "0412000c c0000201 c0000202"
		tree          = "0212000c 00001000 00000002 04320010 00000001 c0000201 c0000202"
		constraints   = "0b12000c 00000000 00000001 18120008 05500000"
	)
	for _, objects := range []string{tree, constraints + rp + endPoints} {
		assert.NotContains(t, succeed(t, framed(3, objects)), "!")
		got := succeed(t, framed(3, objects+"0212000c 00000000 00000003"))
		require.Equal(t, 1, strings.Count(got, "!"), got)
		assert.Contains(t, got, "! invalid: PCReq.Requests[1].EndPoints: is missing")
	}
}

func TestMonitoringIsJudgedByItsOwnRules(t *testing.T) {
	const (
		monitoring = "1310000c 00000002 00000007 14100008 c0000201"
		request    = "0210000c 00000000 00000001 0410000c c0000201 c0000202" // without P
	)
	got := succeed(t, framed(8, monitoring+request)+framed(9, monitoring+"19100008 c0000209 1b100008 0000003c"))
	assert.NotContains(t, got, "!")
	assert.NotContains(t, got, "(raw)")
	assert.Contains(t, got, "object OVERLOAD: Duration 60 s\n")
	assert.Contains(t, succeed(t, framed(8, request)), "! invalid: PCMonReq.Monitoring: is missing")
	assert.Contains(t, succeed(t, framed(9, "13100004")), "! invalid: PCMonRep.Monitoring at offset 4: ")
	assert.Contains(t, succeed(t, framed(99, "")), "! invalid: Message: type 99 is not supported")
}
