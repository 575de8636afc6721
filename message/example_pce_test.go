package message_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"strings"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// A PCE reads a stream, keeps a table of LSPs, and answers a bad report with
// the PCErr that the RFC prescribes.
func Example_pce() {
	var conn struct {
		io.Reader
		sent bytes.Buffer
	}
	conn.Reader = hex.NewDecoder(strings.NewReader("" +
		// LSP 1, "red", with one SR hop.
		"200a0034" + "211000140000000000000000001c000400000001" + "20100010000010130011000372656400" + "0710000c2408000903e82000" +
		// LSP 2, "tan", answers request 9 but has no ERO.
		"200a0028" + "211000140000000000000009001c000400000001" + "20100010000020130011000374616e00" +
		// The end of synchronisation.
		"200a0010" + "2010000800000000" + "07100004"))

	lsps := map[uint32]*message.Report{}
	refuse := func(err error) {
		fmt.Println(err)
		if reply, ok := message.AppendErrorReply(nil, err); ok {
			conn.sent.Write(reply)
		}
	}
	var decoder message.Decoder
	for reader := message.NewReader(conn); ; {
		frame, err := reader.Next()
		if err != nil {
			fmt.Println("stream ended:", err)
			break
		}
		m, err := decoder.Decode(frame)
		if err != nil {
			refuse(err)
			break
		}
		rpt, ok := m.(*message.PCRpt)
		if !ok {
			continue
		}
		for i := range rpt.Reports {
			r := &rpt.Reports[i]
			switch err := r.Validate(); {
			case err != nil:
				refuse(err)
			case r.IsEndOfSync():
				fmt.Println("synchronised")
			case r.LSP.Value.Flags&object.LSPRemove != 0:
				delete(lsps, r.LSP.Value.PLSPID)
			default:
				lsps[r.LSP.Value.PLSPID] = r.Clone() // the next Decode overwrites r
			}
		}
	}

	for id, r := range lsps {
		fmt.Println("LSP", id, r.LSP.Value.Name, r.ERO.Value.Hops)
	}
	fmt.Printf("sent %x\n", conn.sent.Bytes())
	// Output:
	// pcep: invalid Report.ERO: is missing; error 6/9 (Mandatory Object missing: ERO object missing)
	// synchronised
	// stream ended: EOF
	// LSP 1 red [SR label 16002]
	// sent 200600182110000c00000000000000090d10000800000609
}
