package object_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

// objectCodec is pceptest.Codec for a valid object, which Raw must know and accept, and which prints as text.
func objectCodec[T any, P interface {
	pceptest.Element[T]
	fmt.Stringer
	slog.LogValuer
}](t *testing.T, want T, literal, text string) {
	t.Helper()
	pceptest.Codec[T, P](t, want, literal)
	raw := object.Raw(pceptest.Hex(t, literal))
	assert.IsType(t, &want, object.New(raw.Class(), raw.Type()))
	var err error
	pceptest.NoAllocs(t, func() { err = raw.Validate() })
	require.NoError(t, err)
	if v, ok := any(&want).(validatedObject); ok {
		require.NoError(t, v.Validate())
	}
	assert.Equal(t, text, P(&want).String())
	pceptest.SameText(t, text[strings.IndexByte(text, '['):], P(&want).LogValue().String())
}
