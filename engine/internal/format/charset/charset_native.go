//go:build !js

package charset

import (
	"bytes"

	"golang.org/x/text/encoding/htmlindex"
)

func decode(label string, data []byte) (string, bool) {
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return "", false
	}
	plain, err := encoding.NewDecoder().Bytes(data)
	return string(plain), err == nil && !bytes.Contains(plain, []byte("\uFFFD"))
}
