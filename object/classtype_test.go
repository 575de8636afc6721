package object_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestClassType(t *testing.T) {
	o := object.ClassType{CT: 7}
	pceptest.Codec(t, o, "16 12 0008 00000007")
	pceptest.Codec(t, object.ClassType{FlipP: true, I: true, CT: 1}, "16 11 0008 00000001")
	require.NoError(t, o.UnmarshalBinary(pceptest.Hex(t, "16 12 0008 fffffffa")))
	assert.Equal(t, object.ClassType{CT: 2}, o)
	bothBroken(t, o, "16 12 0004", "16 12 000c 00000001 00000000")

	bothValid(t, &o)
	bothInvalid(t, &object.ClassType{}, 12, 2)
	bothInvalid(t, &object.ClassType{FlipP: true, CT: 1}, 10, 1)
	pceptest.Invalid(t, (&object.ClassType{CT: 8}).Validate(), 12, 2)
	pceptest.Unencodable(t, &object.ClassType{CT: 8}, "ClassType.CT")
}
