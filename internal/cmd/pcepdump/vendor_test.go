package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

func assertTrees(t *testing.T, cases []pceptest.Case, want map[string][]string) {
	t.Helper()
	for name, lines := range want {
		got := succeed(t, string(pceptest.Named(t, cases, name)))
		for _, line := range lines {
			assert.Contains(t, got, line+"\n", name)
		}
	}
}

func TestVendorFormsOfRouters(t *testing.T) {
	const hop = "Hops[0] (vendor: pre-standard type 5): SR label 16010 node 1.1.1.1"
	assertTrees(t, pceptest.Corpus(t), map[string][]string{
		"frr-odl-initiate-sr-type5": {hop},
		"frr-odl-update-sr-type5":   {hop},
		"frr-cisco-pcc-report": {
			"TLV 65505 (vendor: Cisco binding label): 24023",
			"object BANDWIDTH type 5 (vendor: Cisco sampled rates) (P): Samples 0 bit/s",
		},
	})
}

func TestVendorFormsOfSamples(t *testing.T) {
	assertTrees(t, pceptest.Testdata(t, "receiver-cases.tsv"), map[string][]string{
		"binding-in-tlv-31":       {"TLV 31 (vendor: Cisco IOS XE binding label): 24005", "(vendor: Cisco sampled rates): Samples 8 Mbit/s"},
		"as-hop-is-not-legacy-sr": {"Hops[0]: type 5 (00000000fde9)"},
	})
	assertTrees(t, pceptest.Testdata(t, "workloads-field.tsv"), map[string][]string{
		"report-vendor": {"object VENDOR-INFORMATION (vendor: Cisco policy): Color 100, Preference 200"},
	})
}

func TestVendorFormsDependOnTheirPlace(t *testing.T) {
	const junipers = "ffe30008 00000064 c0000209 ffe4001c 0a000000 0000fbf0 00000000 00000000 00000000 c0000201 00000007 ffe50004 000000c8"
	for objects, want := range map[string]string{
		"28100044 00000000 ffe10001 c0000201" + junipers: `object ASSOCIATION (vendor: Juniper policy)
      Type: 65505
      ID: 1
      Source: 192.0.2.1
      Extra[0] TLV 65507 (vendor: Juniper policy ID): Color 100, Endpoint 192.0.2.9
      Extra[1] TLV 65508 (vendor: Juniper candidate path ID)
        Origin: PCEP
        ASN: 64496
        Originator: 192.0.2.1
        Discriminator: 7
      Extra[2] TLV 65509 (vendor: Juniper preference): 200`,
		"28100044 00000000 00010001 c0000201" + junipers:                 "TLV 65509 (raw): 000000c8",
		"01100014 201e7801 001b0006 00000000 2c04a5a5":                   "TLV 27 (vendor: Cisco SRv6-PCE-CAPABILITY)\n        MSDs[0]: Type 44, Value 4",
		"01100010 201e7801 001b0002 00000000":                            "TLV 27 (raw): 0000",
		"20100014 00001000 001b0006 00000000 2c040000":                   "TLV 27 (raw): 000000002c04",
		"05500010 49742400 49f42400 00000000":                            "Samples: 8 Mbit/s, 16 Mbit/s, 0 bit/s",
		"05500004":                                                       "object BANDWIDTH type 5 (raw): empty",
		"20100010 00001000 001f0004 00000064":                            "TLV 31 (raw): 00000064",
		"21100018 00000000 00000001 ffe10006 000005dc 50000000":          "TLV 65505 (raw): 000005dc5000",
		"22100018 00000009 00010004 00000064 00110004 61626364":          "Color: 100\n      Extra[0] TLV 17 (raw): 61626364",
		"2210001c 00000009 00010004 00000064 00020005 676f6c64 00000000": `Extra[0] TLV 2 (vendor: Cisco policy name): "gold"`,
		"22100018 00000009 00010004 00000064 00020002 1b000000":          `Extra[0] TLV 2 (vendor: Cisco policy name): "\x1b"`,
		"22100018 00000009 00010004 00000064 00020001 00000000":          "Extra[0] TLV 2 (raw): 00",
		"22100010 00000009 00630004 00000064":                            "object VENDOR-INFORMATION: Enterprise 9, Data 0063000400000064",
		"22100010 0000000a 00010004 00000064":                            "object VENDOR-INFORMATION: Enterprise 10, Data 0001000400000064",
		"0710000c 85080009 03e81000":                                     "Hops[0] (vendor: pre-standard type 5): SR label 16001 loose",
		"0810000c 05080009 03e81000":                                     "Hops[0]: type 5 (000903e81000)",
	} {
		assert.Contains(t, succeed(t, framed(10, objects)), want+"\n")
	}
}
