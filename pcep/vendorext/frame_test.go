package vendorext

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// rejects checks that each literal is malformed, and empties a used value.
func rejects[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		v := used
		err := P(&v).UnmarshalBinary(pceptest.Hex(t, literal))
		assert.Equal(t, reflect.TypeOf(v).Name(), pceptest.Error(t, err, pcep.ErrMalformed).Element, literal)
		pceptest.Equal(t, *new(T), v)
	}
}

func some(v uint32) pcep.Optional[uint32] { return pcep.Some(v) }

func tlvs(t *testing.T, literals ...string) (list tlv.List) {
	t.Helper()
	for _, literal := range literals {
		list = append(list, pceptest.Hex(t, literal))
	}
	return list
}
