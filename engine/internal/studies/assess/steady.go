package assess

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/field/species"
	"spillover/engine/internal/models/sim"
)

// LeastCatch names, in the outcome of a trial of real fish, the catch of the species that fares worst.
const LeastCatch = "least_catch"

// steadyTrial is a trial of real fish, whose long run is solved for and not run. Its outcome has the
// stock and the catch over today's, as means over the scenario's species.
type steadyTrial struct {
	model     *field.Model
	scenarios []*scenario.Scenario
	trial     Trial
	done      int
	outcome   Outcome
}

func newSteadyTrial(m *field.Model, base *scenario.Scenario, t Trial) *steadyTrial {
	return &steadyTrial{
		model: m, scenarios: species.Each(t.Apply(base)), trial: t,
		outcome: Outcome{Mean: sim.Totals{"fish": 0, "catch": 0, LeastCatch: math.Inf(1)}},
	}
}

func (t *steadyTrial) Done() float64 { return float64(t.done) / float64(len(t.scenarios)) }

func (t *steadyTrial) Continue(pause func() bool) (*Outcome, error) {
	for t.done < len(t.scenarios) {
		if err := t.solve(t.scenarios[t.done]); err != nil {
			return nil, err
		}
		if t.done++; t.done < len(t.scenarios) && pause != nil && pause() {
			return nil, nil
		}
	}
	return &t.outcome, nil
}

func (t *steadyTrial) solve(s *scenario.Scenario) error {
	tolerance := 1e-5
	if t.trial.LowAccuracy {
		tolerance = 1e-4
	}
	if band, d := s.Params.Number("offshore"), s.Domain; t.trial.Cells != nil && band > 0 {
		// A narrow habitat must not vanish between the centres of a coarser grid.
		s.Params["offshore"] = max(band, 0.8*(d.X[1]-d.X[0])/float64(d.Cells[0]))
	}
	sea, err := field.SeaAt(t.model, s, s.Closing())
	if err != nil {
		return err
	}
	population := sea.System.(*species.Population)
	steady := population.Equilibrium(tolerance)
	stock, catch := population.Today()
	fish, landed := overToday(steady.Fish, stock), overToday(steady.Catch, catch)
	mean, count := t.outcome.Mean, float64(len(t.scenarios))
	mean["fish"], mean["catch"], mean[LeastCatch] = mean["fish"]+fish/count, mean["catch"]+landed/count, min(mean[LeastCatch], landed)
	t.outcome.Work += 2 * float64(steady.Iterations+16) * float64(sea.Grid.Size) // setting up costs about 16 iterations
	return nil
}

// overToday takes what is zero today to be unchanged.
func overToday(value, today float64) float64 {
	if today == 0 {
		return 1
	}
	return value / today
}
