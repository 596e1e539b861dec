package json

import std "encoding/json"

var (
	marshal   = stdMarshal
	unmarshal = std.Unmarshal
)
