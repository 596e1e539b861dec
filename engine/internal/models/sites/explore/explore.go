// Package explore computes the pictures of a site model: phase plane, basins, bifurcation diagram,
// and the two forms side by side.
//
// What takes long is given a function stop, which it asks often and obeys by returning, and a
// function show, to which it hands ever better pictures.
package explore

import (
	"math"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/sites"
	"spillover/engine/internal/models/sites/system"
)

// Subject is a checked scenario, with the parameters that are in force at one time.
type Subject struct {
	definition *system.Definition
	scenario   *scenario.Scenario
	// Params are the parameters in force.
	Params scenario.Values
	// The form that the analysis describes, and the scenario's start in it.
	analysed *system.System
	start    []float64
}

// New takes a scenario as it stands just after a time.
func New(s *scenario.Scenario, at float64) (*Subject, error) {
	d, err := sites.Find(s)
	if err != nil {
		return nil, err
	}
	sub := &Subject{definition: d, scenario: s, Params: s.ParamsAfter(at)}
	sub.analysed = d.Form(d.AnalysedForm(), sub.Params)
	sub.start = sub.analysed.Pack(sub.InForm(d.AnalysedForm()).Initial)
	return sub, nil
}

// InForm returns the scenario in a form that its model has, with a start that matches its own.
func (sub *Subject) InForm(form string) *scenario.Scenario {
	d, s := sub.definition, sub.scenario.Clone()
	switch {
	case form == s.Form || d.Aggregated == nil:
		return s
	case form == system.Complete:
		s.Initial = d.Spread(s.Params, s.Initial)
	default:
		complete, gathered := d.Complete(s.Params), scenario.Values{}
		totals := tally(complete, complete.Pack(s.Initial))
		for _, part := range d.Aggregated(s.Params).Parts {
			if gathered[part.Name] = s.Initial[part.Name]; part.Total != "" {
				gathered[part.Name] = totals[slices.Index(complete.Totals, part.Total)]
			}
		}
		s.Initial = gathered
	}
	s.Form = form
	return s
}

// StartingAt returns the scenario with its start moved to a point of a plane.
func (sub *Subject) StartingAt(w Window, at scenario.Point) *scenario.Scenario {
	s, y := sub.scenario.Clone(), slices.Clone(sub.start)
	for k, axis := range sub.checked(w).Axes {
		y[axis] = max(0, system.Short(at[k]))
	}
	if s.Initial = sub.analysed.Unpack(y); s.Form != sub.definition.AnalysedForm() {
		s.Initial = sub.definition.Spread(s.Params, s.Initial)
	}
	return s
}

// Sentences says the quick part of the analysis.
func (sub *Subject) Sentences() []*text.Message { return sub.definition.Analyze(sub.Params).Sentences }

// Measure returns the analysis with all that takes runs to find.
func (sub *Subject) Measure(stop func() bool) (*system.Analysis, error) {
	d := sub.definition
	a, s := d.Analyze(sub.Params), sub.scenario.Clone()
	if d.Measure == nil {
		return a, nil
	}
	// A cycle belongs to the parameters in force, whatever came before.
	if d.Cycles != nil {
		s.Params = sub.Params
	}
	return a, d.Measure(s, a, stop)
}

func tally(equations *system.System, y []float64) []float64 {
	totals := make([]float64, len(equations.Totals))
	equations.Tally(totals, y)
	return totals
}

// follow takes at most so many steps of a path, and calls visit with states along it until that
// returns false. It reports whether the path came to rest.
func follow(path *system.Path, y []float64, steps, samples int, visit func(t float64) bool) (rested bool) {
	const forEver = 1e9
	for ; steps > 0 && path.Step(math.Inf(1)) == nil; steps-- {
		from, to := path.Span()
		for k := 1; k <= samples; k++ {
			t := from + (to-from)*float64(k)/float64(samples)
			if path.At(y, t); !(slices.Max(y) < 1e100) || !visit(t) {
				return false
			}
		}
		if to > forEver {
			return true
		}
	}
	return false
}
