// Package json is the engine's one way to read and write JSON. Natively it is goccy/go-json. In
// WebAssembly, where that would add a megabyte to the first visit, it is the standard library. Both give
// the same values, the same bytes and the standard library's errors.
package json

import (
	"bytes"
	std "encoding/json"
)

type (
	// RawMessage is the standard library's on every platform, as are the two errors.
	RawMessage = std.RawMessage
	// SyntaxError is text that is not JSON.
	SyntaxError = std.SyntaxError
	// UnmarshalTypeError is a value that does not fit its place.
	UnmarshalTypeError = std.UnmarshalTypeError
)

// Marshal returns the JSON of a value.
func Marshal(value any) ([]byte, error) { return marshal(value, true) }

// MarshalUnescaped is Marshal, except that <, > and & stay as they are.
func MarshalUnescaped(value any) ([]byte, error) { return marshal(value, false) }

// Unmarshal reads JSON into the value that a pointer leads to.
func Unmarshal(data []byte, into any) error { return unmarshal(data, into) }

// Valid reports whether the data is JSON.
func Valid(data []byte) bool { return std.Valid(data) }

func stdMarshal(value any, escapeHTML bool) ([]byte, error) {
	var out bytes.Buffer
	encoder := std.NewEncoder(&out)
	encoder.SetEscapeHTML(escapeHTML)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	return out.Bytes()[:out.Len()-1], nil
}
