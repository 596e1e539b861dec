package engine

import "spillover/engine/internal/worker"

// NewWorker returns the function through which Spillover's own page drives the engine. The calls and
// their replies are private to the page of the same release, and may change in any other.
func NewWorker() func(call string, args, file []byte) (reply, arrays []byte) {
	return new(worker.Worker).Call
}
