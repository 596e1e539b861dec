package worker

import (
	"slices"
	"unsafe"
)

// arrays are the typed arrays of a reply, laid end to end in one buffer.
type arrays struct {
	list []array
	data []byte
}

type array struct {
	Name   string `json:"name"`
	Type   string `json:"type"`
	Offset int    `json:"offset"`
	Length int    `json:"length"`
}

func (a *arrays) reset() { a.list, a.data = []array{}, a.data[:0] }

// add makes room for an array and returns it, zeroed. Fill it before adding the next.
func add[T uint8 | float32 | float64](a *arrays, name string, length int) []T {
	size, offset := int(unsafe.Sizeof(T(0))), len(a.data)
	a.list = append(a.list, array{name, map[int]string{1: "u8", 4: "f32", 8: "f64"}[size], offset, length})
	room := (size*length/8 + 1) * 8 // keeps the next one aligned
	a.data = slices.Grow(a.data, room)[:offset+room]
	clear(a.data[offset:])
	return unsafe.Slice((*T)(unsafe.Pointer(&a.data[offset])), length)
}
