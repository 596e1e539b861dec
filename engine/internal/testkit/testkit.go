// Package testkit has what the tests of several packages share. No program may import it.
package testkit

import (
	"encoding/json"
	"flag"
)

// Must returns a value that a test cannot do without.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Decoded returns the value of JSON that a test cannot do without.
func Decoded[T any](data []byte) T {
	var value T
	err := json.Unmarshal(data, &value)
	return Must(value, err)
}

// SeedProperties makes property tests draw the same cases each time. Call it before the flags are read,
// so that -rapid.seed can still choose others.
func SeedProperties() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
