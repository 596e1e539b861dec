package worker

import (
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/sim"
	"spillover/engine/internal/studies/assess"
	"spillover/engine/internal/studies/design"
	"spillover/engine/internal/studies/refuge"
)

// trialRunner is a scenario that a worker runs trials of, and the trial in hand.
type trialRunner struct {
	base *scenario.Scenario
	run  assess.TrialRun
}

// trialList has the runs of an assessment, a pair for each seed, and the quick estimates of the first.
type trialList struct {
	With      []assess.Trial `json:"with"`
	Without   []assess.Trial `json:"without"`
	Estimates []assess.Trial `json:"estimates"`
}

// estimate is a report, and whether a finer run might well say otherwise.
type estimate struct {
	Report   *assess.Report `json:"report"`
	Marginal bool           `json:"marginal"`
}

// trialOutcomes are those of an assessment's runs.
type trialOutcomes struct {
	withScenario
	With, Without []assess.Outcome
}

var (
	// The reserves just after time t, largest first.
	_ = registerScenario("refuge", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		T float64
	},
	) ([]refuge.Reserve, error) {
		sea, err := seaAt(s, args.T)
		if err != nil {
			return nil, err
		}
		return refuge.Reserves(sea), nil
	})
	// What a scenario's stock and catch are measured against, as in a frame.
	_ = registerScenario("yardsticks", func(_ *Worker, s *scenario.Scenario, _ withScenario) (sim.Totals, error) {
		sea, err := seaAt(s, 0)
		if err != nil {
			return nil, err
		}
		return assess.Yardsticks(sea), nil
	})
	// The runs that assess a scenario.
	_ = registerScenario("trials", func(_ *Worker, s *scenario.Scenario, _ withScenario) (*trialList, error) {
		if _, err := assess.FieldModel(s); err != nil {
			return nil, err
		}
		with, without := assess.Trials(s)
		return &trialList{with, without, assess.Estimates(s)}, nil
	})
	// The report on the outcomes of those runs.
	_ = registerScenario("conclude", func(_ *Worker, s *scenario.Scenario, args trialOutcomes) (*assess.Report, error) {
		return assess.Conclude(s, args.With, args.Without)
	})
	// The same for the outcomes of an estimate.
	_ = registerScenario("estimate", func(_ *Worker, s *scenario.Scenario, args trialOutcomes) (*estimate, error) {
		report, err := assess.Conclude(s, args.With, args.Without)
		if err != nil {
			return nil, err
		}
		return &estimate{report, report.Marginal(s)}, nil
	})
	// The runs of a trade-off curve, on a grid of about `cells`.
	_ = registerScenario("curve", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		Cells int
	},
	) ([]design.CurvePoint, error) {
		return design.Curve(s, args.Cells)
	})
	// Gives this worker the scenario that its trials vary.
	_ = registerScenario("trials.prepare", func(w *Worker, s *scenario.Scenario, _ withScenario) (none, error) {
		w.job = &trialRunner{base: s}
		return none{}, nil
	})
	// Begins a trial, or with none given carries the last one on, for `budget` ms.
	_ = register("trials.run", runTrial)
	// Makes this worker the head of a search, whose trials others run.
	_ = registerScenario("design", func(w *Worker, s *scenario.Scenario, args struct {
		withScenario
		Objective design.Objective
	},
	) (none, error) {
		search, err := design.Start(s, args.Objective, design.Budget)
		w.job = search
		return none{}, err
	})
	// Takes the outcomes of the search's last trials, null for one that failed, and gives the next.
	_ = register("design.next", designNext)
)

func seaAt(s *scenario.Scenario, t float64) (*field.Sea, error) {
	m, err := assess.FieldModel(s)
	if err != nil {
		return nil, err
	}
	return field.SeaAt(m, s, t)
}

type trialProgress struct {
	Outcome *assess.Outcome `json:"outcome,omitempty"` // once the trial has ended
	Done    float64         `json:"done"`
}

func runTrial(w *Worker, args struct {
	Trial  *assess.Trial `json:",omitempty"`
	Budget budget
},
) (trialProgress, error) {
	r, err := job[*trialRunner](w)
	pause := args.Budget.spent()
	if err == nil && args.Trial != nil {
		r.run, err = assess.Begin(r.base, *args.Trial)
	}
	if err != nil {
		return trialProgress{}, err
	}
	outcome, err := r.run.Continue(pause)
	return trialProgress{outcome, r.run.Done()}, err
}

type designProgress struct {
	Trials      []assess.Trial  `json:"trials"` // none when the search is over
	Done        float64         `json:"done"`
	Zones       []scenario.Zone `json:"zones,omitempty"` // the whole best plan, if asked for or final
	MissesFloor bool            `json:"missesFloor,omitempty"`
}

func designNext(w *Worker, args struct {
	Outcomes []*assess.Outcome `ts:"(Outcome | null)[]"`
	Show     bool
},
) (designProgress, error) {
	search, err := job[*design.Search](w)
	if err != nil {
		return designProgress{}, err
	}
	trials := search.Next(args.Outcomes)
	progress := designProgress{Trials: append([]assess.Trial{}, trials...), Done: search.Done(), MissesFloor: search.MissesFloor()}
	if args.Show || trials == nil {
		if best := search.Best(); best != nil {
			progress.Zones = best.Zones
		}
	}
	return progress, nil
}
