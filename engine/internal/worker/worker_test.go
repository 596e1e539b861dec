package worker

import (
	"encoding/binary"
	"encoding/json"
	"math"
	"testing"

	"spillover/engine/internal/format/text"
)

type answered struct {
	Result frame
	Error  *text.Message
	Arrays []arrayView
	data   []byte
}

func send(t *testing.T, w *Worker, name, args string) (a answered) {
	t.Helper()
	answer, data := w.Call(name, []byte(args), nil)
	if err := json.Unmarshal(answer, &a); err != nil {
		t.Fatal(err)
	}
	a.data = data
	return a
}

func (a answered) floats(name string) (values []float32) {
	for _, found := range a.Arrays {
		for i := 0; found.Name == name && i < found.Length; i++ {
			values = append(values, math.Float32frombits(binary.LittleEndian.Uint32(a.data[found.Offset+4*i:])))
		}
	}
	return values
}

const tiny = `{"scenario": {"model": "sea", "domain": {"x": [0, 3], "y": [0, 2], "cells": [3, 2]}, "initial": {"fish": "x + 10*y"}`

func TestAFrameHasItsCellsInOrderAndThePlanOnlyWhenItChanges(t *testing.T) {
	w := new(Worker)
	if fish := send(t, w, "start", tiny+`}}`).floats("fish"); len(fish) != 6 || fish[1] != 6.5 || fish[3] != 15.5 {
		t.Fatal(fish)
	}
	if moved := send(t, w, "advance", `{"to": 0.5, "budget": 1e9}`); moved.Result.T != 0.5 || moved.floats("level") != nil {
		t.Errorf("%+v", moved)
	}
	painted := send(t, w, "update", tiny+`, "zones": [{"rect": [2, 0, 3, 1], "level": 0.5}]}}`)
	if level := painted.floats("level"); painted.Result.T != 0.5 || painted.Result.Restarted || len(level) != 6 || level[2] != 0.5 {
		t.Errorf("%+v", painted)
	}
	if other := send(t, w, "update", `{"scenario": {"model": "fad"}}`); !other.Result.Restarted || other.Result.State == nil {
		t.Errorf("%+v", other)
	}
}

func TestNoCallEndsTheWorkerOrItsRun(t *testing.T) {
	w := new(Worker)
	for name := range calls {
		for _, args := range []string{"", "{}", `{"scenario": 1}`, tiny + `}}`} {
			if answer, _ := new(Worker).Call(name, []byte(args), nil); !json.Valid(answer) {
				t.Errorf("%s(%s) gives %s", name, args, answer)
			}
		}
	}
	send(t, w, "start", tiny+`}}`)
	send(t, w, "advance", `{"to": 1, "budget": 1e9}`)
	if refused := send(t, w, "update", tiny+`, "params": {"nu": -1}}}`); refused.Error == nil || refused.Error.Place != "params.nu" {
		t.Errorf("%+v", refused)
	}
	if after := send(t, w, "advance", `{"to": 2, "budget": 1e9}`); after.Result.T != 2 {
		t.Errorf("%+v", after)
	}
}
