package message_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"net/netip"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A Reader cuts a stream into messages, however TCP has divided it.
func ExampleReader() {
	stream := message.AppendKeepalive(nil)
	stream = message.AppendClose(stream, object.CloseNoExplanation)

	reader := message.NewReader(bytes.NewReader(stream)) // or a net.Conn
	for {
		frame, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(message.TypeOf(frame), "of", len(frame), "bytes")
	}
	// Output:
	// Keepalive of 4 bytes
	// Close of 12 bytes
}

// A Decoder reuses its memory, so each message is valid only until the next call.
func ExampleDecoder() {
	frames := [][]byte{message.AppendEndOfSync(nil), message.AppendClose(nil, object.CloseDeadTimer)}

	var decoder message.Decoder
	for _, frame := range frames {
		m, err := decoder.Decode(frame)
		if err != nil {
			log.Fatal(err)
		}
		switch m := m.(type) {
		case *message.PCRpt:
			for i := range m.Reports {
				fmt.Println("end of synchronisation:", m.Reports[i].IsEndOfSync())
			}
		case *message.Close:
			fmt.Println("closed:", m.Close.Value.Reason)
		}
	}
	// Output:
	// end of synchronisation: true
	// closed: DeadTimer expired
}

// An object for which an entry has no field is in the entry's Extra, as raw bytes.
func ExampleExtras() {
	var report message.Report
	group := object.Association{Type: tlv.AssociationPolicy, ID: 4, Source: netip.MustParseAddr("192.0.2.1")}
	if err := report.Extra.Add(&group); err != nil {
		log.Fatal(err)
	}

	for raw := range report.Extra.All(object.ClassAssociation) {
		var association object.Association
		if err := association.UnmarshalBinary(raw); err != nil {
			log.Fatal(err)
		}
		fmt.Println(association.Type, "group", association.ID)
	}
	// Output: Policy group 4
}
