package describe_test

import (
	"bytes"
	"log/slog"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/pcep"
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
	}
}

func TestValueNestsInALog(t *testing.T) {
	var out bytes.Buffer
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "v", describe.Value(&sample{Group: pcep.Some(group{1}), Leaves: []leaf{{2}}}))
	assert.Contains(t, out.String(), `"v":{"rate":"0 bit/s","group":{"n":1},"leaves":{"0":"leaf2"},"Untagged":0}`)
}

// An Optional may hold any type of the caller's.
func TestForeignTypes(t *testing.T) {
	type Count int
	assert.Equal(t, "[Count=1]", pcep.Some(struct{ Count }{1}).String())
	assert.Equal(t, "[Value=1 Present=2]", pcep.Some(struct{ Value, Present int }{1, 2}).String())
}
