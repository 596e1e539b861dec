// Package worker answers the page's calls. web/src/engine/protocol.ts describes them.
package worker

import (
	"errors"
	"fmt"

	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/catalog"
)

// Worker holds what one Web Worker has in hand between calls.
type Worker struct {
	live *live
	runs int // begun so far
	// job is whatever long piece of work a feature has begun, for its next call to carry on.
	job any
	// siteJobs go on side by side, one of each kind.
	siteJobs map[string]*siteJob
	// out is the reply under way. Its buffer is reused, so that frames make no garbage.
	out arrays
}

// call answers a request. Its result is marshalled as JSON, and it adds any arrays to w.out.
type call func(w *Worker, args, file []byte) (any, error)

// calls has every call by name. Each file of this package registers its own.
var calls = map[string]call{}

// register adds a call whose JSON arguments fill an A.
func register[A any](name string, answer func(w *Worker, args A, file []byte) (any, error)) bool {
	calls[name] = func(w *Worker, spelt, file []byte) (any, error) {
		var args A
		if err := json.Unmarshal(spelt, &args); err != nil {
			return nil, err
		}
		return answer(w, args, file)
	}
	return true
}

var errNoJob = errors.New("the call before this one is missing")

// job returns the work in hand, which must be a T.
func job[T any](w *Worker) (T, error) {
	held, ok := w.job.(T)
	if !ok {
		return held, errNoJob
	}
	return held, nil
}

// registerScenario adds a call whose arguments include a scenario.
func registerScenario[A carrier](name string, answer func(w *Worker, s *scenario.Scenario, args A) (any, error)) bool {
	return register(name, func(w *Worker, args A, _ []byte) (any, error) {
		s, err := args.load()
		if err != nil {
			return nil, err
		}
		return answer(w, s, args)
	})
}

type carrier interface {
	load() (*scenario.Scenario, error)
}

// withScenario is the arguments, or the first of them, of a call that takes a scenario.
type withScenario struct {
	Scenario json.RawMessage `json:"scenario"`
}

func (a withScenario) load() (*scenario.Scenario, error) { return catalog.Load(a.Scenario) }

// Call answers one call with JSON and the bytes of its arrays, which are valid until the next call.
func (w *Worker) Call(name string, args, file []byte) (answer, data []byte) {
	w.out.reset()
	result, err := w.try(name, args, file)
	if err == nil {
		if answer, err = json.Marshal(map[string]any{"result": result, "arrays": w.out.list}); err == nil {
			return answer, w.out.data
		}
	}
	answer, _ = json.Marshal(map[string]any{"error": message(err)}) // strings only
	return answer, nil
}

// try keeps a fault of ours from ending the worker, and with it the user's run.
func (w *Worker) try(name string, args, file []byte) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	answer, ok := calls[name]
	if !ok {
		return nil, fmt.Errorf("no call %q", name)
	}
	return answer(w, args, file)
}

// message returns an error as the page shows it, or nil for none.
func message(err error) *text.Message {
	var said *text.Message
	if err == nil || errors.As(err, &said) {
		return said
	}
	return text.New("The engine met a fault of its own: {cause}", "cause", err)
}
