package message

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/pcepwire/pcepwire/internal/jsonx"
)

// jsonVersion is the version of the format that ToJSON writes.
const jsonVersion = 1

type envelope struct {
	Version int             `json:"version"`
	Type    *Type           `json:"type"`
	Message json.RawMessage `json:"message"`
}

// ToJSON returns m with its type and the version of the format:
//
//	{"version":1,"type":"PCRpt","message":{…}}
//
// The inner value is what json.Marshal gives for m. Nothing is lost, and every
// later release will read it.
func ToJSON(m Message) ([]byte, error) {
	body, err := json.Marshal(m)
	if err != nil {
		return nil, err
	}
	if jsonx.IsNull(body) {
		return nil, errors.New("pcep: no message")
	}
	t := m.Type()
	return json.Marshal(envelope{Version: jsonVersion, Type: &t, Message: body})
}

// FromJSON reads what ToJSON writes. Further keys beside "message" are left for
// your notes; an unknown key inside it is an error.
func FromJSON(data []byte) (Message, error) {
	var e envelope
	if err := json.Unmarshal(data, &e); err != nil {
		return nil, fmt.Errorf("pcep: JSON: %w", err)
	}
	switch {
	case e.Version != jsonVersion:
		return nil, fmt.Errorf(`pcep: JSON has "version" %d, want %d`, e.Version, jsonVersion)
	case e.Type == nil || len(e.Message) == 0 || jsonx.IsNull(e.Message):
		return nil, errors.New(`pcep: JSON needs a "type" and a "message"`)
	}
	m := newMessage(*e.Type)
	// The decoder fills in the value that m points to.
	if err := jsonx.Unmarshal(e.Message, &m); err != nil {
		return nil, fmt.Errorf("pcep: JSON of %v: %w", *e.Type, err)
	}
	if m.Type() != *e.Type {
		return nil, fmt.Errorf(`pcep: JSON has "type" %v but "messageType" %v`, *e.Type, m.Type())
	}
	return m, nil
}
