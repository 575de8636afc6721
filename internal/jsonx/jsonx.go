// Package jsonx holds the JSON forms that several packages share.
package jsonx

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"
)

// Unmarshal is json.Unmarshal, except that an unknown key is an error: a
// misspelt field would otherwise vanish from the message.
func Unmarshal[T any](data []byte, v *T) error {
	d := json.NewDecoder(bytes.NewReader(data))
	d.DisallowUnknownFields()
	if err := d.Decode(v); err != nil {
		return err
	}
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return errors.New("pcep: more than one JSON value")
	}
	return nil
}

// IsNull reports whether data is JSON's null, which by convention changes nothing.
func IsNull(data []byte) bool { return string(data) == "null" }

type hexName struct {
	Hex string `json:"hex"`
}

// MarshalName writes a UTF-8 name as a string and any other as {"hex": "…"}.
func MarshalName(name []byte) ([]byte, error) {
	if utf8.Valid(name) {
		return json.Marshal(string(name))
	}
	return json.Marshal(hexName{hex.EncodeToString(name)})
}

// UnmarshalName reads either form that MarshalName writes.
func UnmarshalName[T ~[]byte](data []byte, name *T) error {
	if IsNull(data) {
		return nil
	}
	if bytes.HasPrefix(data, []byte("{")) {
		var h hexName
		if err := Unmarshal(data, &h); err != nil {
			return err
		}
		b, err := hex.DecodeString(h.Hex)
		if err != nil {
			return fmt.Errorf("pcep: name: %w", err)
		}
		*name = b
		return nil
	}
	if !utf8.Valid(data) {
		return errors.New(`pcep: a name that is not UTF-8 is written as {"hex": "…"}`)
	}
	var s string
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	*name = T(s)
	return nil
}

// Printable returns name with Go's escapes for backslashes, quotes and all
// that a terminal would act on.
func Printable(name []byte) string {
	quoted := strconv.Quote(string(name))
	return quoted[1 : len(quoted)-1]
}
