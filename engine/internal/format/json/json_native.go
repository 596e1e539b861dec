//go:build !js

package json

import (
	std "encoding/json"
	"reflect"

	goccy "github.com/goccy/go-json"
)

// The two libraries word and place their errors differently, so after a failure the standard one has its say.

func marshal(value any, escapeHTML bool) ([]byte, error) {
	var options []goccy.EncodeOptionFunc
	if !escapeHTML {
		options = append(options, goccy.DisableHTMLEscape())
	}
	if data, err := goccy.MarshalWithOption(value, options...); err == nil {
		return data, nil
	}
	return stdMarshal(value, escapeHTML)
}

func unmarshal(data []byte, into any) error {
	target := reflect.ValueOf(into).Elem()
	before := reflect.New(target.Type()).Elem()
	before.Set(target)
	if goccy.Unmarshal(data, into) == nil {
		return nil
	}
	target.Set(before) // goccy fills in as it reads, whereas the standard library checks the syntax first
	return std.Unmarshal(data, into)
}
