package iana_test

import (
	"encoding"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// code is a number that prints by name.
type code interface {
	~uint8 | ~uint16 | ~uint32
	fmt.Stringer
}

// checkNames holds the text of every number up to 65,535 against a registry,
// whose names shorten turns into ours. Each name must parse back to its number.
func checkNames[T code, P interface {
	*T
	encoding.TextUnmarshaler
}](t *testing.T, id string, shorten func(string) string) {
	t.Helper()
	all := registered(t, id)
	for n := 0; n <= math.MaxUint16 && int(T(n)) == n; n++ {
		want := strconv.Itoa(n)
		if name, ok := all[n]; ok {
			want = shorten(name)
			var parsed T
			assert.NoError(t, P(&parsed).UnmarshalText([]byte(want)))
			assert.Equal(t, T(n), parsed, want)
		}
		if got := T(n).String(); got != want {
			t.Errorf("%s %d: got %q, want %q", id, n, got, want)
		}
	}
}

func whole(name string) string { return name }

// acronym returns what a name has in brackets at its end, or else all of it.
func acronym(name string) string {
	return strings.TrimSuffix(name[strings.LastIndex(name, "(")+1:], ")")
}

func TestClassNames(t *testing.T) {
	checkNames[object.Class](t, "pcep-objects", func(name string) string { return strings.TrimSuffix(name, " Object-Type") })
}

func TestObjectTypes(t *testing.T) {
	var highest [256]uint8
	for _, r := range records(t, "pcep-objects") {
		class, _ := r.assigned(0)
		if typ, ok := r.assigned(2); ok {
			highest[class] = max(highest[class], uint8(typ))
		}
	}
	assert.Equal(t, highest, iana.ObjectTypes)
}

func TestTLVNames(t *testing.T) {
	checkNames[tlv.Type](t, "pcep-tlv-type-indicators", strings.NewReplacer(" TLV", "", "-TLV", "", " (deprecated)", "").Replace)
}

// IANA spells out most of what RFC 5440, RFC 8231 and RFC 8281 abbreviate.
func TestMessageNames(t *testing.T) {
	abbreviations := map[string]string{
		"Path Computation Request": "PCReq", "Path Computation Reply": "PCRep", "Notification": "PCNtf", "Error": "PCErr",
		"Report": "PCRpt", "Update": "PCUpd", "LSP Initiate Request": "PCInitiate",
	}
	checkNames[message.Type](t, "pcep-messages", func(name string) string {
		if short, ok := abbreviations[name]; ok {
			return short
		}
		return acronym(name)
	})
}
