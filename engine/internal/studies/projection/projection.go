// Package projection runs a real species forward from today under a plan, and says what changes.
package projection

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/catalog"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/field/species"
	"spillover/engine/internal/models/sim"
)

// Depth is how much a projection works out.
type Depth string

// Each depth has all of the one before.
const (
	// Sketch is only the outlook, with longer steps.
	Sketch Depth = "sketch"
	// Quick adds the long run.
	Quick Depth = "quick"
	// Full takes the steps of an ordinary run.
	Full Depth = "full"
)

// loosening widens the error allowed in a step, where the result only feeds a verdict's round figures.
const loosening = 4

// Projection is a run under way.
type Projection struct {
	scenario   *scenario.Scenario
	depth      Depth
	run        *field.Run
	population *species.Population
	inQuarter  bool // the last quarter has begun
}

// Begin starts the projection of a checked scenario's main species.
func Begin(s *scenario.Scenario, depth Depth) (*Projection, error) {
	if s.Model != species.ID {
		return nil, text.At("model", "This needs the model “species”, not “{model}”.", "model", s.Model)
	}
	run, err := field.Start(catalog.FieldModel(s), s)
	if err != nil {
		return nil, err
	}
	p := &Projection{scenario: s, depth: depth, run: run, population: run.Sea().System.(*species.Population)}
	if depth != Full {
		run.Tolerance *= loosening
		p.population.SkipExports()
	}
	return p, nil
}

// Done is the share of the run that is behind it.
func (p *Projection) Done() float64 {
	return p.run.Time() / max(p.scenario.Until, math.SmallestNonzeroFloat64)
}

// Continue runs until pause says to return, and gives the assessment once there is one. Its reserves are
// still to be examined.
func (p *Projection) Continue(pause func() bool) (*Assessment, error) {
	with, err := p.lastQuarter(pause)
	if with == nil {
		return nil, err
	}
	// With no reserves every place is alike, so one cell that holds all the habitat is exact.
	open := p.scenario.Clone()
	open.Zones, open.Domain, open.Params["K"] = nil, &scenario.Domain{X: []float64{0, 1}, Cells: []int{1}}, p.population.UnfishedStock()
	baseline, err := Begin(open, Full)
	if err != nil {
		return nil, err
	}
	without, err := baseline.lastQuarter(nil)
	if err != nil {
		return nil, err
	}
	return p.assess(with, without, baseline.run.Totals()), nil
}

// lastQuarter returns the means of the totals over the last quarter of the run, once that has ended.
func (p *Projection) lastQuarter(pause func() bool) (sim.Totals, error) {
	until := p.scenario.Until
	if !p.inQuarter {
		if err := p.run.Advance(0.75*until, pause); err != nil || p.run.Time() < 0.75*until {
			return nil, err
		}
		p.run.TakeIntegrals()
		p.inQuarter = true
	}
	if err := p.run.Advance(until, pause); err != nil || p.run.Time() < until {
		return nil, err
	}
	if err := p.run.Exact(); err != nil {
		return nil, err
	}
	means := p.run.Totals()
	for name, integral := range p.run.TakeIntegrals() {
		if until > 0 && !math.IsNaN(means[name]) {
			means[name] = integral / (until / 4)
		}
	}
	return means, nil
}
