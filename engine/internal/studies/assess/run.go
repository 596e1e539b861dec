package assess

import (
	"math"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/sim"
)

// Outcome is the last quarter of one run.
type Outcome struct {
	// Mean has the average of each total.
	Mean sim.Totals `json:"mean"`
	// Drift has, for fish, catch and effort, the change from the first half to the second, and Swing the
	// largest range of any of them. Both are relative.
	Drift [3]float64 `json:"drift"`
	Swing float64    `json:"swing"`
	// Work is steps times cells: a measure of time that is the same on every machine.
	Work float64 `json:"work"`
}

var watched = [3]string{"fish", "catch", "effort"}

// TrialRun is a trial under way.
type TrialRun interface {
	// Done is the share of it that is over.
	Done() float64
	// Continue works until pause says to return, and gives the outcome once there is one.
	Continue(pause func() bool) (*Outcome, error)
}

// timedTrial is a trial that is run to its end.
type timedTrial struct {
	run       *field.Run
	until     float64
	integrals []sim.Totals // up to the last quarter, and over each half of it
	priced    bool
}

// Begin starts a trial of a checked scenario.
func Begin(base *scenario.Scenario, t Trial) (TrialRun, error) {
	m, err := FieldModel(base)
	if err != nil {
		return nil, err
	}
	if m.RealSpecies {
		return newSteadyTrial(m, base, t), nil
	}
	run, err := field.Start(m, t.Apply(base))
	if err != nil {
		return nil, err
	}
	if t.LowAccuracy {
		run.Tolerance = 6e-3
	}
	return &timedTrial{run: run, until: base.Until, priced: true}, nil
}

func (a *timedTrial) Done() float64 { return a.run.Time() / max(a.until, math.SmallestNonzeroFloat64) }

func (a *timedTrial) Continue(pause func() bool) (*Outcome, error) {
	for len(a.integrals) < 3 {
		mark := a.until * (0.75 + 0.125*float64(len(a.integrals)))
		if err := a.run.Advance(mark, pause); err != nil || a.run.Time() < mark {
			return nil, err
		}
		a.integrals = append(a.integrals, a.run.TakeIntegrals())
		a.priced = a.priced && !math.IsNaN(a.run.Totals()["price"])
	}
	return a.outcome(), nil
}

func (a *timedTrial) outcome() *Outcome {
	g, quarter := a.run.Sea().Grid, a.until/4
	// A boat costs about as much as a dozen cells, and a step has a small cost of its own.
	size := g.NX*g.NY + 12*a.run.BoatCount() + 50
	o := &Outcome{Mean: a.run.Totals(), Work: float64(a.run.Steps+a.run.Rejected+10) * float64(size)}
	if quarter == 0 {
		return o
	}
	early, late := a.integrals[1], a.integrals[2]
	history := a.run.Series()
	for column, name := range history.Names {
		peak, low, high := 0.0, o.Mean[name], o.Mean[name]
		for i := range history.Len() {
			t, row := history.Row(i)
			if peak = max(peak, row[column]); t >= 3*quarter && t <= a.until {
				low, high = min(low, row[column]), max(high, row[column])
			}
		}
		o.Mean[name] = (early[name] + late[name]) / quarter
		// Beside what it once was, a total that has all but vanished has settled.
		if scale, n := max(o.Mean[name], 0.02*peak), slices.Index(watched[:], name); n >= 0 && scale > 0 {
			o.Drift[n] = (late[name] - early[name]) / (quarter / 2) / scale
			o.Swing = max(o.Swing, (high-low)/scale)
		}
	}
	if !a.priced {
		o.Mean["price"] = math.NaN()
	}
	return o
}
