package message_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

func TestNamesOfTypesAndFields(t *testing.T) {
	pceptest.Text(t, message.TypePCInitiate, "PCInitiate")
	pceptest.Text(t, message.Type(8), "PCMonReq")
	pceptest.Text(t, message.Type(200), "200")
	pceptest.Text(t, message.FieldUsual, "Usual")
	pceptest.Text(t, message.FieldActualBandwidth, "ActualBandwidth")
	pceptest.Text(t, message.FieldErrors, "Errors")
	pceptest.Text(t, message.FieldErrors+1, "24")
}

func TestReportAsText(t *testing.T) {
	m := decodedAs[*message.PCRpt](t, framed(message.TypePCRpt, xNewLSP, xEmptyERO, xBandwidth, xPrivate))
	assert.Equal(t, `PCRpt[reports=[0=[lsp=[status=Down flags=Delegate plspID=0 name=red] ero={} `+
		`bandwidth=[value=10 Mbit/s] extra=[0=[object=248/1(aabbccdd) after=Bandwidth]]]]]`, m.String())

	var out bytes.Buffer
	slog.New(slog.NewTextHandler(&out, nil)).Info("received", "pcep", m)
	_, line, _ := strings.Cut(out.String(), "msg=received ")
	assert.Equal(t, `pcep.reports.0.lsp.status=Down pcep.reports.0.lsp.flags=Delegate pcep.reports.0.lsp.plspID=0 `+
		`pcep.reports.0.lsp.name=red pcep.reports.0.ero={} pcep.reports.0.bandwidth.value="10 Mbit/s" `+
		`pcep.reports.0.extra.0.object=248/1(aabbccdd) pcep.reports.0.extra.0.after=Bandwidth`+"\n", line)
}

type describable interface {
	fmt.Stringer
	slog.LogValuer
}

// Every message and entry has a text of its own, on one line, that names each field in use.
func TestEveryMessageAndEntryDescribesItself(t *testing.T) {
	seen := map[reflect.Type]bool{}
	eachCase(t, crowdedFrames(), func(t *testing.T, frame []byte) {
		t.Helper()
		everyValue(reflect.ValueOf(anyDecoded(t, frame)).Elem(), func(v reflect.Value) {
			d, ok := v.Addr().Interface().(describable)
			if !ok || v.Type().PkgPath() != reflect.TypeFor[message.Open]().PkgPath() {
				return
			}
			seen[v.Type()] = true
			text, err := json.Marshal(d)
			require.NoError(t, err)
			var fields map[string]json.RawMessage
			require.NoError(t, json.Unmarshal(text, &fields))
			assert.Len(t, d.LogValue().Group(), len(fields))
			for _, attr := range d.LogValue().Group() {
				assert.Contains(t, fields, attr.Key)
				assert.Contains(t, d.String(), attr.Key+"=")
			}
			assert.Regexp(t, `^`+v.Type().Name()+`\[[ -~]+\]$`, d.String())
		})
	})
	assert.Len(t, seen, 21)
}

func TestTextOfNothing(t *testing.T) {
	assert.Equal(t, "Keepalive{}", new(message.Keepalive).String())
	assert.Equal(t, "PCRpt<nil>", (*message.PCRpt)(nil).String())
}

func TestNameFromAPeerCannotForgeALogLine(t *testing.T) {
	m := decodedAs[*message.PCRpt](t, framed(message.TypePCRpt, "20100010 00001001 00110004 610a1bff"))
	assert.Contains(t, m.String(), `a\n\x1b\xff`)
}
