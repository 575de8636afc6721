package message_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// Faults of order need a particular run of objects, which a fuzzer takes long to
// find. This tries every short run, and numbers the objects so that none can stand in for another.
func TestEveryShortRunOfObjectsSurvives(t *testing.T) {
	const (
		lsp, p2mpLSP, srp, rp, p2mpRP = "20100008 00001000", "20100008 00001100", "2110000c 00000000 00000001", "0212000c 00000000 00000001", "0212000c 00001000 00000001"
		ero, rro, iro, of, lspa       = "07100008 20040001", "08100008 20040001", "0a100008 20040001", "1510000c 00010000 ff000000", "09100018 00000000 00000000 00000000 00000000 ff000000"
		bandwidth, existing, long     = "05100008 00000001", "05200008 00000001", "0510000c 00000000 00000001"
		metric, bu, svec, noPath      = "0610000c 00000002 00000001", "2310000c 00000001 00000001", "0b10000c 00000000 00000001", "0310000c 00000000 ff000000"
		endPoints, leaves, unknown    = "0412000c c0000201 c0000202", "04320008 00000001", "c8100008 00000001"
		group, pcepError, open        = "28100010 00000000 00010001 c0000201", "0d100008 00000101", "01100008 201e7801"
	)
	for _, c := range []struct {
		typ     message.Type
		head    string
		objects []string
		depth   int
	}{
		{message.TypePCRpt, lsp, []string{bandwidth, metric, rro, lspa, bu, leaves}, 6},
		{message.TypePCRpt, p2mpLSP, []string{ero, bandwidth, metric, rro, of, bu, iro}, 5},
		{message.TypePCRpt, "", []string{srp, lsp, ero, bandwidth, long, rro, group}, 5},
		{message.TypePCReq, "", []string{svec, rp, p2mpRP, endPoints, of, metric, existing, rro}, 5},
		{message.TypePCRep, "", []string{svec, rp, p2mpLSP, noPath, ero, metric, unknown}, 5},
		{message.TypePCErr, "", []string{rp, srp, pcepError, open, unknown}, 6},
	} {
		var objects [][]byte
		for _, literal := range c.objects {
			objects = append(objects, pceptest.Hex(t, literal))
		}
		var d, again message.Decoder
		var try func(body []byte, depth int)
		try = func(body []byte, depth int) {
			frame, _ := message.Append(nil, c.typ, body)
			m, err := d.Decode(frame)
			var out, second []byte
			if err == nil {
				out, err = m.AppendBinary(nil)
			}
			if err == nil {
				m, err = again.Decode(out)
			}
			if err == nil {
				second, err = m.AppendBinary(nil)
			}
			if err != nil || !bytes.Equal(out, second) || !slices.Equal(sortedObjects(t, frame), sortedObjects(t, out)) {
				t.Fatalf("%x gives %x, then %x, %v", frame, out, second, err)
			}
			for _, obj := range objects[:min(depth, 1)*len(objects)] {
				next := append(slices.Clip(body), obj...)
				if last := next[len(next)-4:]; last[0] == 0xff {
					last[1] = byte(depth) // the type of an empty TLV
				} else if obj[0] != byte(object.ClassLSP) {
					last[3] = byte(depth)
				}
				try(next, depth-1)
			}
		}
		try(pceptest.Hex(t, c.head), c.depth)
	}
}

func sortedObjects(t *testing.T, frame []byte) (list []string) {
	t.Helper()
	for obj, err := range message.Objects(frame) {
		if err != nil {
			t.Fatalf("%x: %v", frame, err)
		}
		list = append(list, string(obj))
	}
	slices.Sort(list)
	return list
}

// Decoding returns fields to RFC order. A route must take its PATH-ATTRIB along.
func TestPathAttribStaysAheadOfItsRoute(t *testing.T) {
	const (
		ero, rro = "2d10000c 00000000 000000NN 07100008 200400NN", "2d10000c 00000000 000000NN 08100008 200400NN"
		bareRRO  = "08100008 200400ff"
	)
	for _, c := range []struct {
		typ   message.Type
		head  string
		parts []string
	}{
		{message.TypePCRpt, xLSP1, []string{ero, rro, bareRRO, xBandwidth, xTE, xLSPA, xGroup}},
		{message.TypePCInitiate, xSRP1 + xLSP1, []string{ero, xEndPoints, xGroup, xTE, xVendor}},
		{message.TypePCReq, xRP1, []string{rro, xEndPoints, xExisting, xTE, xOF, xIRO}},
		{message.TypePCRep, xRP1, []string{ero, xLSP1, xTE, xLSPA, xVendor}},
	} {
		var d message.Decoder
		var try func(body string, depth int)
		try = func(body string, depth int) {
			frame := framed(c.typ, body)
			m, err := d.Decode(frame)
			require.NoError(t, err)
			out, err := m.AppendBinary(nil)
			require.NoError(t, err)
			if !maps.Equal(objectsAfterPathAttribs(t, frame), objectsAfterPathAttribs(t, out)) {
				t.Fatalf("%x comes back as %x", frame, out)
			}
			for i := 0; i < len(c.parts) && depth > 0; i++ {
				try(body+strings.ReplaceAll(c.parts[i], "NN", fmt.Sprintf("%02x", depth)), depth-1)
			}
		}
		try(c.head, 5)
	}
}

func TestPathAttribKeepsItsRouteAcrossAVendorsObject(t *testing.T) {
	u := decodedAs[*message.PCUpd](t, framed(message.TypePCUpd, xSRP1, xLSP1, xLSPA, xPathAttrib, xVendor, xERO)).Updates[0]
	assert.Equal(t, []string{"ERO [1] [192.0.2.2/32]"}, listRoutes(t, u.Routes()))
}

// objectsAfterPathAttribs maps each PATH-ATTRIB of a message to the object that follows it.
func objectsAfterPathAttribs(t *testing.T, frame []byte) map[string]string {
	t.Helper()
	followers := map[string]string{}
	var previous object.Raw
	for obj, err := range message.Objects(frame) {
		if err != nil {
			t.Fatal(err)
		}
		if previous.Class() == object.ClassPathAttrib {
			followers[string(previous)] = string(obj)
		}
		previous = obj
	}
	return followers
}
