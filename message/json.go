package message

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"

	"github.com/pcepwire/pcepwire/internal/jsonx"
)

// jsonVersion is the version of the format, and jsonStart how ToJSON begins it.
const (
	jsonVersion = 1
	jsonStart   = `{"version":1,"type":`
)

// ToJSON returns m with its type and the version of the format:
//
//	{"version":1,"type":"PCRpt","message":{…}}
//
// The inner value is what json.Marshal gives for m. Nothing is lost, and every
// later release will read it. A [PCMonReq] or a [PCMonRep] must encode, and is
// written as the *Unknown that Decode gives.
func ToJSON(m Message) ([]byte, error) { return toJSON(m, jsonx.Plain) }

// ToExpandedJSON returns m as JSON that is easy to read and edit. It differs from [ToJSON] in
// that a raw TLV or object for which package tlv or object has a type appears with that type's
// fields, under the name of its Go type:
//
//	{"Color":100}
//	{"Association":{"type":"SRPolicy","id":1,"source":"192.0.2.1","extra":[…]}}
//
// Nothing is lost: an element whose fields would not encode to exactly its
// bytes stays in hex. Every later release will read the result, and may expand
// more elements.
func ToExpandedJSON(m Message) ([]byte, error) { return toJSON(m, jsonx.Expanded) }

func toJSON(m Message, style jsonx.Style) ([]byte, error) {
	if v := reflect.ValueOf(m); m == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, errors.New("pcep: no message")
	}
	switch m.(type) {
	case *PCMonReq, *PCMonRep:
		unknown, err := asUnknown(m)
		if err != nil {
			return nil, err
		}
		m = unknown
	}
	typ := m.Type()
	b, _ := style.Append(append(make([]byte, 0, 1024), jsonStart...), &typ) // every type has a text
	b = append(b, `,"message":`...)
	b, err := style.Append(b, m)
	if err != nil {
		return nil, fmt.Errorf("pcep: JSON of %v: %w", m.Type(), err)
	}
	return append(b, '}'), nil
}

// FromJSON reads what ToJSON and ToExpandedJSON write, and any mixture of the
// two. Further keys beside "message" are left for your notes; an unknown key
// inside it is an error.
func FromJSON(data []byte) (Message, error) {
	var e envelope
	r := jsonx.NewReader(data)
	if err := r.Finish(e.read(&r)); err != nil {
		return nil, fmt.Errorf("pcep: JSON: %w", err)
	}
	switch {
	case e.version != jsonVersion:
		return nil, fmt.Errorf(`pcep: JSON has "version" %d, want %d`, e.version, jsonVersion)
	case !e.hasType || !e.hasBody:
		return nil, errors.New(`pcep: JSON needs a "type" and a "message"`)
	}
	if e.message == nil {
		e.message = newMessage(e.typ)
		if err := e.body.Read(e.message); err != nil {
			return nil, fmt.Errorf("pcep: JSON of %v: %w", e.typ, err)
		}
	}
	if e.message.Type() != e.typ {
		return nil, fmt.Errorf(`pcep: JSON has "type" %v but "messageType" %v`, e.typ, e.message.Type())
	}
	return e.message, nil
}

// An envelope is the outer object. Its keys come in any order, and the last of a kind counts.
type envelope struct {
	version          int
	typ              Type
	hasType, hasBody bool
	// body stands before the value of "message".
	body jsonx.Reader
	// message is set if the body has already been read as a message of type typ.
	message Message
}

func (e *envelope) read(r *jsonx.Reader) error {
	for i := 0; ; i++ {
		key, ok, err := r.Key(i)
		switch {
		case !ok:
			return err
		case jsonx.IsKey(key, "version"):
			err = r.Int(&e.version)
		case jsonx.IsKey(key, "type"):
			if e.message, e.hasType = nil, !r.Null(); e.hasType {
				err = r.Read(&e.typ)
			}
		case jsonx.IsKey(key, "message"):
			err = e.readBody(r)
		default:
			_, err = r.Skip()
		}
		if err != nil {
			return fmt.Errorf("%q: %w", bytes.ToLower(key), err)
		}
	}
}

// readBody saves a second pass if the type is known. A body that does not read
// is no fault yet: a later key may replace it, or its type.
func (e *envelope) readBody(r *jsonx.Reader) error {
	e.body, e.message = *r, nil
	if e.hasBody = !r.Null(); !e.hasBody {
		return nil
	}
	if e.hasType {
		if m := newMessage(e.typ); r.Read(m) == nil {
			e.message = m
			return nil
		}
		*r = e.body
	}
	_, err := r.Skip()
	return err
}
