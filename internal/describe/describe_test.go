package describe_test

import (
	"bytes"
	"log/slog"
	"net/netip"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

type Shared struct {
	Rate pcep.Bandwidth `json:"rate"`
}

type group struct {
	N int `json:"n,omitzero"`
}

func (g *group) String() string       { return describe.String(g) }
func (g *group) LogValue() slog.Value { return describe.Value(g) }

type leaf struct{ N int }

func (l *leaf) String() string { return "leaf" + strconv.Itoa(l.N) }

type sample struct {
	Shared
	Flag     bool                 `json:"flag,omitzero"`
	Group    pcep.Optional[group] `json:"group,omitzero"`
	Leaves   []leaf               `json:"leaves,omitempty"`
	Data     pcep.Bytes           `json:"data,omitempty"`
	Untagged uint8
	hidden   int
}

func TestString(t *testing.T) {
	for want, v := range map[string]*sample{
		"sample<nil>":                              nil,
		"sample[rate=0 bit/s Untagged=0]":          {Group: pcep.Optional[group]{Value: group{1}}, Leaves: []leaf{}, hidden: 1},
		"sample[rate=0 bit/s group={} Untagged=0]": {Group: pcep.Some(group{})},
		"sample[rate=1 Mbit/s flag=true group=[n=1] leaves=[0=leaf2 1=leaf3] data=ab Untagged=4]": {
			Shared{pcep.Mbps}, true, pcep.Some(group{1}), []leaf{{2}, {3}}, pcep.Bytes{0xab}, 4, 5,
		},
	} {
		assert.Equal(t, want, describe.String(v))
		assert.Equal(t, want, "sample"+describe.Value(v).String())
	}
}

func TestValueNestsInALog(t *testing.T) {
	var out bytes.Buffer
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "v", describe.Value(&sample{Group: pcep.Some(group{1}), Leaves: []leaf{{2}}}))
	assert.Contains(t, out.String(), `"v":{"rate":"0 bit/s","group":{"n":1},"leaves":{"0":"leaf2"},"Untagged":0}`)
}

func TestRawElementsAreDecoded(t *testing.T) {
	v := struct {
		TLVs   tlv.List
		Object object.Raw
		Addrs  []netip.Addr
	}{
		tlv.List{
			tlv.NewRaw(tlv.TypeColor, []byte{0, 0, 0, 100}), tlv.NewRaw(tlv.TypeColor, []byte{1}), tlv.NewRaw(tlv.TypeOFList, nil),
			tlv.NewRaw(tlv.TypeOverloadedDuration, []byte{0, 0, 1, 44}), tlv.NewRaw(tlv.TypeExtendedAssociationID, []byte{1}), {0, 31},
		},
		object.Raw{7, 0x10, 0, 16, 33, 12, 0, 0, 34, 8, 0, 0, 0, 7, 0, 2},
		[]netip.Addr{{}, netip.IPv6Loopback()},
	}
	const want = "[TLVs=[0=[Color=100] 1=Color(01) 2=[OFList=[]] 3=[OverloadedDuration=300 s] 4=31(01) 5=broken TLV 001f] " +
		"Object=[ERO=[hops=[0=EXRS[exclusions=[0=SRLG 7]]]]] Addrs="
	assert.Equal(t, want+"[invalid IP ::1]]", describe.Text(&v))
	assert.Equal(t, want+"[0=invalid IP 1=::1]]", describe.Value(&v).String())
}

// An Optional may hold any type of the caller's.
func TestForeignTypes(t *testing.T) {
	type Count int
	assert.Equal(t, "1.5", pcep.Some(1.5).LogValue().String())
	assert.Equal(t, "[Count=1]", pcep.Some(struct{ Count }{1}).String())
	assert.Equal(t, "[Value=1 Present=2]", pcep.Some(struct{ Value, Present int }{1, 2}).String())
}
