package charset

import (
	"strings"
	"syscall/js"
)

// decode uses the host's decoder, since the tables of the Asian encodings would swell the download.
func decode(label string, data []byte) (plain string, ok bool) {
	defer func() { _ = recover() }() // the constructor throws for a label that it does not know
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	plain = js.Global().Get("TextDecoder").New(label).Call("decode", array).String()
	return plain, !strings.Contains(plain, "\uFFFD")
}
