// Package link turns a scenario's JSON into the fragment of an address, and back.
package link

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"io"
	"net/url"
	"strings"
	"unicode"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
)

// Encode returns "#s=" and the JSON, compressed with raw DEFLATE, in base64url.
func Encode(json []byte) string {
	var packed bytes.Buffer
	// Neither can fail: the level is valid and a buffer takes every write.
	writer, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = writer.Write(json)
	_ = writer.Close()
	return "#s=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

// Is reports whether a text has the form of a link, as opposed to a file's name or JSON.
func Is(address string) bool {
	_, _, ok := payload(address)
	return ok && !strings.HasPrefix(strings.TrimSpace(address), "{")
}

// Decode returns the JSON in a link, or the id of the preset that it names.
func Decode(address string) (json []byte, preset string, err error) {
	key, value, ok := payload(address)
	if !ok {
		return nil, "", text.New("This is not a Spillover link: it has no “#s=” or “#preset=”.")
	}
	if key == "preset" {
		return nil, value, nil
	}
	damaged := text.New("The link is cut off or damaged. Ask for the whole link again, or for the scenario as a file.")
	packed, err := base64.RawURLEncoding.DecodeString(strings.NewReplacer("+", "-", "/", "_", "=", "").Replace(value))
	if err != nil {
		return nil, "", damaged
	}
	json, err = io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), scenario.MaxBytes+1))
	if len(json) > scenario.MaxBytes {
		return nil, "", scenario.TooLarge()
	}
	if err != nil {
		return nil, "", damaged
	}
	return json, "", nil
}

// payload finds the scenario among the parts of the fragment. It undoes what mail and chat do to a
// link: they wrap it, escape it, and put it in brackets or at the end of a sentence.
func payload(address string) (key, value string, ok bool) {
	_, fragment, _ := strings.Cut(address, "#")
	if plain, err := url.PathUnescape(fragment); err == nil {
		fragment = plain
	}
	for part := range strings.SplitSeq(fragment, "&") {
		if key, value, ok = strings.Cut(part, "="); ok && (key == "s" || key == "preset") {
			value = strings.Join(strings.FieldsFunc(value, unicode.IsSpace), "")
			return key, strings.TrimRight(value, `.,;!>)]"'`), true
		}
	}
	return "", "", false
}
