package pcep_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/pcep"
)

func TestErrorCodeString(t *testing.T) {
	for want, code := range map[string]pcep.ErrorCode{
		"6/8 (Mandatory Object missing: LSP object missing)": {Type: 6, Value: 8},
		"6/200 (Mandatory Object missing)":                   {Type: 6, Value: 200},
		"2/0 (Capability not supported)":                     {Type: 2},
		"250/1":                                              {Type: 250, Value: 1},
	} {
		assert.Equal(t, want, code.String())
		assert.Equal(t, want, code.LogValue().String())
	}
}

func TestErrorText(t *testing.T) {
	for want, e := range map[string]*pcep.Error{
		"pcep: truncated LSP at offset 0: why":                         {Kind: pcep.ErrTruncated},
		"pcep: malformed LSP at offset 12: why":                        {Kind: pcep.ErrMalformed, Offset: 12, Code: pcep.ErrorCode{Type: 1, Value: 1}},
		"pcep: unencodable LSP: why":                                   {Kind: pcep.ErrUnencodable, Offset: -1},
		"pcep: invalid LSP: why; error 2/0 (Capability not supported)": {Kind: pcep.ErrInvalid, Offset: -1, Code: pcep.ErrorCode{Type: 2}},
	} {
		e.Element, e.Reason = "LSP", "why"
		assert.EqualError(t, e, want)
	}
}

func TestErrorMatchesOnlyItsKind(t *testing.T) {
	kinds := []pcep.ErrorKind{pcep.ErrTruncated, pcep.ErrMalformed, pcep.ErrInvalid, pcep.ErrUnencodable}
	for _, kind := range kinds {
		err := fmt.Errorf("wrapped: %w", &pcep.Error{Kind: kind})
		for _, target := range kinds {
			assert.Equal(t, kind == target, errors.Is(err, target), "%v is %v", kind, target)
		}
		assert.Equal(t, kind == pcep.ErrTruncated, errors.Is(err, io.ErrUnexpectedEOF), kind)
		assert.NotErrorIs(t, err, io.EOF)
	}
}

func TestErrorMatchesItsCodes(t *testing.T) {
	srp, lsp, ero := pcep.ErrorCode{Type: 6, Value: 10}, pcep.ErrorCode{Type: 6, Value: 8}, pcep.ErrorCode{Type: 6, Value: 9}
	err := fmt.Errorf("wrapped: %w", &pcep.Error{Kind: pcep.ErrInvalid, Code: srp, MoreCodes: []pcep.ErrorCode{lsp}})
	for _, target := range []error{
		pcep.CodeSRPMissing, pcep.CodeLSPMissing, &pcep.Error{Code: srp}, &pcep.Error{Code: lsp},
		&pcep.Error{Kind: pcep.ErrInvalid}, &pcep.Error{Kind: pcep.ErrInvalid, Code: lsp},
	} {
		assert.ErrorIs(t, err, target)
	}
	for i, target := range []error{
		pcep.CodeEROMissing, pcep.CodeObjectMissing, pcep.CodeRROMixesSR, &pcep.Error{Code: ero}, &pcep.Error{}, (*pcep.Error)(nil),
		&pcep.Error{Kind: pcep.ErrMalformed}, &pcep.Error{Kind: pcep.ErrMalformed, Code: srp},
	} {
		assert.False(t, errors.Is(err, target), i)
	}
	assert.NotErrorIs(t, &pcep.Error{Kind: pcep.ErrUnencodable}, pcep.Code(0))
}

func TestErrorCodeIs(t *testing.T) {
	assert.True(t, pcep.ErrorCode{Type: 19, Value: 1}.Is(pcep.CodeNotDelegated))
	assert.False(t, pcep.ErrorCode{Type: 19, Value: 2}.Is(pcep.CodeNotDelegated))
	assert.True(t, pcep.ErrorCode{Type: 11, Value: 99}.Is(pcep.CodeUnknownEXRSSubobject))
	assert.False(t, pcep.ErrorCode{Type: 12, Value: 99}.Is(pcep.CodeUnknownEXRSSubobject))
	assert.EqualError(t, pcep.CodeLSPMissing, "6/8 (Mandatory Object missing: LSP object missing)")
}

func TestCodeIs(t *testing.T) {
	const subobject33 = pcep.CodeUnknownEXRSSubobject | 33
	assert.ErrorIs(t, subobject33, pcep.CodeUnknownEXRSSubobject)
	assert.ErrorIs(t, errors.Join(io.EOF, subobject33), pcep.CodeUnknownEXRSSubobject)
	assert.NotErrorIs(t, subobject33, pcep.CodeUnknownEXRSSubobject|34)
	assert.NotErrorIs(t, pcep.CodeUnknownEXRSSubobject, subobject33)
	assert.NotErrorIs(t, pcep.CodeCapabilityNotSupported|33, pcep.CodeCapabilityNotSupported)
	assert.NotErrorIs(t, subobject33, io.EOF)
}
