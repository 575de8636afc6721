package object_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestObjectsFromExtraPrint(t *testing.T) {
	for want, o := range map[string]interface {
		fmt.Stringer
		slog.LogValuer
	}{
		"Association[flags=Remove type=Policy id=7 source=192.0.2.1]": &object.Association{
			Flags: object.AssociationRemove, Type: tlv.AssociationPolicy, ID: 7, Source: someV4,
		},
		"ClassType[ct=3]": &object.ClassType{CT: 3},
		"PathKey[hops=[0=path key 9 of 192.0.2.1]]": &object.PathKey{Hops: []object.Hop{object.PathKeyHop(9, someV4)}},
		"XRO[flags=Fail exclusions=[0=AS 1]]":       &object.XRO{Flags: object.XROFail, Exclusions: []object.Exclusion{object.ASExclusion(1)}},
		"EXRS[exclusions=[0=SRLG 2]]":               &object.EXRS{Exclusions: []object.Exclusion{object.SRLGExclusion(2)}},
	} {
		assert.Equal(t, want, o.String())
		assert.Equal(t, strings.TrimLeftFunc(want, unicode.IsLetter), o.LogValue().String())
	}
}
