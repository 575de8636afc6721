package object_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// checkRoute validates hops as an ERO, an RRO and an IRO, typed and raw. Each
// has the Error-value of type 10 that is wanted, or 0 to be valid.
func checkRoute(t *testing.T, hops string, ero, rro, iro uint8) {
	t.Helper()
	for header, c := range map[string]struct {
		route interface {
			UnmarshalBinary([]byte) error
			Validate() error
		}
		want uint8
	}{"0710": {new(object.ERO), ero}, "0810": {new(object.RRO), rro}, "0a10": {new(object.IRO), iro}} {
		src := pceptest.Hex(t, withBody(t, header, hops))
		require.NoError(t, c.route.UnmarshalBinary(src))
		for _, err := range []error{c.route.Validate(), object.Raw(src).Validate()} {
			if c.want == 0 {
				require.NoError(t, err, "%x", src)
			} else {
				require.Error(t, err, "%x", src)
				pceptest.Invalid(t, err, 10, c.want)
			}
		}
	}
}

func TestRSVPRouteRules(t *testing.T) {
	for hops, want := range map[string]uint8{
		"": 0,
		"0108" + nearV4Hex + "2000 20040001 09040000": 0,
		"030c 0002 00000001 00000002":                 0,
		"0108" + nearV4Hex + "2100":                   11,
		"0214" + nearV6Hex + "8100":                   11,
		"01040000":                                    11,
		"03040001":                                    11,
		"2008 000000000000":                           11,
		"090600000000 090600000000":                   11,
	} {
		checkRoute(t, hops, want, want, want)
	}
}

// Every NAI type with every combination of A, F, S, C and M, at every length
// (RFC 8664 section 5.2.1, RFC 9933 section 4.2).
func TestSRHopRules(t *testing.T) {
	lengths := []int{8, 12, 24, 16, 40, 24, 48}
	for nt := range 16 {
		for flags := range 32 {
			a, f, s, c, m := flags>>4&1, flags>>3&1, flags>>2&1, flags>>1&1, flags&1
			for length := 4; length <= 56; length += 4 {
				hop := fmt.Sprintf("24%02x %x%03x", length, nt, flags) + strings.Repeat("11", length-4)
				switch {
				case s+f == 2:
					checkRoute(t, hop, 6, 7, 6)
				case nt > 6:
					checkRoute(t, hop, 13, 13, 13)
				case (nt == 0) != (f == 1), length != lengths[nt]-4*s+4*a, s == 1 && m+c > 0, c > m:
					checkRoute(t, hop, 11, 11, 11)
				default:
					checkRoute(t, hop, 0, 0, 0)
				}
			}
		}
	}
}

// Every NAI type with every combination of A, V, T, F and S, at every length
// (RFC 9603 section 5.2.1).
func TestSRv6HopRules(t *testing.T) {
	lengths := map[int]int{0: 24, 2: 40, 4: 56, 6: 64}
	for nt := range 16 {
		for flags := range 32 {
			structure, f, s := flags>>2&1, flags>>1&1, flags&1
			for length := 4; length <= 76; length += 4 {
				hop := fmt.Sprintf("28%02x %x%03x", length, nt, flags) + strings.Repeat("20", length-4)
				switch {
				case s+f == 2:
					checkRoute(t, hop, 42, 35, 42)
				case lengths[nt] == 0:
					checkRoute(t, hop, 41, 41, 41)
				case (nt == 0) != (f == 1), length != lengths[nt]-16*s+8*structure, s+structure == 2:
					checkRoute(t, hop, 11, 11, 11)
				default:
					checkRoute(t, hop, 0, 0, 0)
				}
			}
		}
	}
}

func TestSIDRules(t *testing.T) {
	for hops, want := range map[string]uint8{
		"2408 0009 00003000":          2, // Implicit NULL
		"2408 0009 00000000":          0,
		"2408 0008 00000003":          0, // an index
		"240c 0029 00010000 00000000": 0, // an extension block under a later flag
		"240c 0029 00003000 00000000": 2,
		"24040029":                    11,
		"2820 0006 00000001" + farV6Hex + "20202021 00000000": 37,
		"2820 0006 00000001" + farV6Hex + "80808080 00000000": 37,
	} {
		checkRoute(t, hops, want, want, want)
	}
}

func TestLooseAdjacencyIndex(t *testing.T) {
	for nt, nai := range naiCases {
		index, label := nai.add(object.SRIndexHop(7)), nai.add(object.SRLabelHop(16))
		index.Loose, label.Loose = true, true
		assert.NoError(t, (&object.ERO{Hops: []object.Hop{label}}).Validate())
		if err := (&object.ERO{Hops: []object.Hop{index}}).Validate(); nt >= 3 {
			pceptest.Invalid(t, err, 10, 11)
		} else {
			assert.NoError(t, err)
		}
	}
}

func TestMixedRoutes(t *testing.T) {
	const (
		label, index, noSID = "2408 0009 00010000", "2408 0008 00000007", "2408 1004" + nearV4Hex
		srv6, ip            = "2818 0002 00000001" + farV6Hex, "0108" + nearV4Hex + "2000"
	)
	for _, c := range []struct {
		a, b     string
		ero, rro uint8
	}{
		{label, label, 0, 0}, {index, index, 0, 0}, {noSID, noSID, 0, 0}, {srv6, srv6, 0, 0},
		{label, index, 20, 20}, {label, noSID, 20, 20}, {index, noSID, 20, 20},
		{label, ip, 5, 10}, {noSID, "09040000", 5, 10}, {srv6, ip, 43, 36}, {srv6, label, 43, 36},
	} {
		checkRoute(t, c.a+c.a+c.b, c.ero, c.rro, 0)
		checkRoute(t, c.b+c.a, c.ero, c.rro, 0)
	}
	err := (&object.RRO{Hops: []object.Hop{object.SRLabelHop(16), object.SRLabelHop(3)}}).Validate()
	assert.Equal(t, "RRO.Hops[1].ID", pceptest.Error(t, err, pcep.ErrInvalid).Element)
}

func TestEXRSCountsOnlyInAnIRO(t *testing.T) {
	hops := []object.Hop{{Type: object.HopEXRS, Raw: pceptest.Hex(t, "21080000 7f040000")}}
	pceptest.Invalid(t, (&object.IRO{Hops: hops}).Validate(), 11, 127)
	assert.NoError(t, (&object.ERO{Hops: hops}).Validate())
}
