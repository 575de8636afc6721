package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

func TestOneLine(t *testing.T) {
	const missingERO = " ! invalid: PCUpd.Updates[1].ERO: is missing; PCErr 6/9 (Mandatory Object missing: ERO object missing)"
	for hex, want := range map[string][]string{
		"20020004":                   {"#1 Keepalive, 4 bytes, line 1"},
		"2001000c 01100008 201e7801": {"#1 Open, 12 bytes, line 1 | Open {Keepalive 30 s, DeadTimer 120 s, SessionID 1}"},
		"210b0038 2110000c 00000000 00000001 20100010 00001011 00110004 610a3a20 07100004 2110000c 00000000 00000002 20100008 00002011": {
			`#1 PCUpd, 56 bytes, line 1 | Updates[0] {SRP {ID 1}, LSP {Status Up, Flags Delegate, PLSPID 1, Name "a\n: "}, ERO empty}`,
			"#1 PCUpd, 56 bytes, line 1 | Updates[1] {SRP {ID 2}, LSP {Status Up, Flags Delegate, PLSPID 2}}" + missingERO,
			"#1 PCUpd, 56 bytes, line 1 | Flags 1",
		},
		"200a0004": {"#1 PCRpt, 4 bytes, line 1 ! invalid: PCRpt.Reports: is empty; PCErr 6/8 (Mandatory Object missing: LSP object missing)"},
		"200b0028 2110000c 00000000 00000001 20100014 00001011 001f0006 000005dc 50000000 07100004": {
			"#1 PCUpd, 40 bytes, line 1 | Updates[0] {SRP {ID 1}, LSP {Status Up, Flags Delegate, PLSPID 1, " +
				"Extra[0] TLV 31 (vendor: Cisco IOS XE binding label) 24005}, ERO empty}",
		},
		"200a0008": {"#1 truncated message, line 1 ! truncated: PCRpt at offset 0: the input ends after 4 of 8 bytes"},
	} {
		assert.Equal(t, strings.Join(want, "\n")+"\n", pcepdump(hex, "-oneline").stdout)
	}
}

func TestOneLineHasALineForEachReport(t *testing.T) {
	sync := pceptest.Named(t, pceptest.Testdata(t, "workloads-field.tsv"), "sync-mixed-100")
	got := succeed(t, string(sync), "-oneline")
	assert.Equal(t, 100, strings.Count(got, "\n"))
	assert.Equal(t, 100, strings.Count(got, ", byte 0 | Reports["))
}

// Both forms have the same words, and so the same fields and findings.
func TestOneLineLeavesOutNothingOfTheTree(t *testing.T) {
	words := func(text string) (list []string) {
		for line := range strings.Lines(text) {
			if line[0] == '#' {
				_, line, _ = strings.Cut(line, "byte 0")
			}
			list = append(list, strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(" \n:;,|{}", c) })...)
		}
		return slices.Sorted(slices.Values(list))
	}
	for _, c := range slices.Concat(pceptest.Samples(t), pceptest.Testdata(t, "receiver-cases.tsv"), pceptest.Testdata(t, "p2mp-cases.tsv")) {
		if tree := pcepdump(string(c.Bytes)); tree.status == exitOK {
			assert.Equal(t, words(tree.stdout), words(succeed(t, string(c.Bytes), "-oneline")), c.Name)
		}
	}
}
