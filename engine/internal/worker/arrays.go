package worker

import (
	"slices"
	"unsafe"
)

// arrays are the typed arrays of a reply, laid end to end in one buffer.
type arrays struct {
	list []arrayView
	data []byte
}

type arrayView struct {
	Name   string `json:"name"`
	Type   string `json:"type" ts:"'u8' | 'f32' | 'f64'"`
	Offset int    `json:"offset"`
	Length int    `json:"length"`
}

// arraysOf declares, as a blank field of a result, the arrays that its call adds to the reply.
type arraysOf[T any] [0]T

func (a *arrays) reset() { a.list, a.data = []arrayView{}, a.data[:0] }

// add makes room for an array and returns it, zeroed. Fill it before adding the next.
func add[T uint8 | float32 | float64](a *arrays, name string, length int) []T {
	size, offset := int(unsafe.Sizeof(T(0))), len(a.data)
	a.list = append(a.list, arrayView{name, map[int]string{1: "u8", 4: "f32", 8: "f64"}[size], offset, length})
	room := (size*length/8 + 1) * 8 // keeps the next one aligned
	a.data = slices.Grow(a.data, room)[:offset+room]
	clear(a.data[offset:])
	return unsafe.Slice((*T)(unsafe.Pointer(&a.data[offset])), length)
}
