package worker

import (
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/sites/explore"
	"spillover/engine/internal/models/sites/network"
)

// aboutSites is the arguments of every call about a site model. web/src/sites/calls.ts says which
// call reads which.
type aboutSites struct {
	withScenario
	At     float64
	Window explore.Window
	Sweep  explore.Sweep
	Point  scenario.Point
	Form   string
	Top    float64
	Job    string
}

// registerSites adds a quick call about a site model.
func registerSites(name string, answer func(w *Worker, sub *explore.Explorer, args aboutSites) (any, error)) bool {
	return registerScenario(name, func(w *Worker, s *scenario.Scenario, args aboutSites) (any, error) {
		sub, err := explore.New(s, args.At)
		if err != nil {
			return nil, err
		}
		return answer(w, sub, args)
	})
}

var (
	_ = registerSites("sites.say", func(_ *Worker, sub *explore.Explorer, _ aboutSites) (any, error) { return sub.Sentences(), nil })
	_ = registerSites("sites.plane", func(w *Worker, sub *explore.Explorer, args aboutSites) (any, error) {
		p := sub.Plane(args.Window)
		for name, curves := range map[string]explore.Curves{"flow": p.Flow, "orbit": p.Orbit, "stillX": p.Nullclines[0], "stillY": p.Nullclines[1]} {
			copy(add[float32](&w.out, name, len(curves)), curves)
		}
		return p, nil
	})
	_ = registerSites("sites.startAt", func(_ *Worker, sub *explore.Explorer, args aboutSites) (any, error) {
		return sub.StartingAt(args.Window, args.Point).Initial, nil
	})
	_ = registerSites("sites.inForm", func(_ *Worker, sub *explore.Explorer, args aboutSites) (any, error) {
		return sub.InForm(args.Form), nil
	})
	_ = registerSites("sites.outcomes", func(_ *Worker, sub *explore.Explorer, args aboutSites) (any, error) {
		if sub.Params["routes"] == nil {
			return nil, notANetwork()
		}
		return network.MapOutcomes(sub.Params, args.Top), nil
	})
	_ = registerSites("sites.routes", func(_ *Worker, sub *explore.Explorer, _ aboutSites) (any, error) {
		if sub.Params["routes"] == nil {
			return nil, notANetwork()
		}
		return map[string]any{"before": network.Assess(sub.Params), "best": network.Search(sub.Params)}, nil
	})
)

func notANetwork() error { return text.New("Only a network has routes.") }
