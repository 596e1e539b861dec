package worker

import (
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/studies/assess"
	"spillover/engine/internal/studies/design"
	"spillover/engine/internal/studies/refuge"
)

// bench is a scenario that a worker runs trials of, and the trial in hand.
type bench struct {
	base    *scenario.Scenario
	attempt *assess.TrialRun
}

var (
	_ = registerScenario("refuge", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		T float64
	},
	) (any, error) {
		m, err := assess.FieldModel(s)
		if err != nil {
			return nil, err
		}
		sea, err := field.SeaAt(m, s, args.T)
		if err != nil {
			return nil, err
		}
		return refuge.Reserves(sea), nil
	})
	_ = registerScenario("trials", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		Cells int
	},
	) (any, error) {
		if _, err := assess.FieldModel(s); err != nil {
			return nil, err
		}
		with, without := assess.Trials(s)
		return map[string]any{"with": with, "without": without, "coarse": assess.Coarsen(s.Domain, args.Cells)}, nil
	})
	_ = registerScenario("conclude", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		With, Without []assess.Outcome
	},
	) (any, error) {
		return assess.Conclude(s, args.With, args.Without)
	})
	_ = registerScenario("curve", func(_ *Worker, s *scenario.Scenario, args struct {
		withScenario
		Cells int
	},
	) (any, error) {
		return design.Curve(s, args.Cells)
	})
	_ = registerScenario("bench", func(w *Worker, s *scenario.Scenario, _ withScenario) (any, error) {
		w.job = &bench{base: s}
		return nil, nil
	})
	_ = register("try", try)
	_ = registerScenario("design", func(w *Worker, s *scenario.Scenario, args struct {
		withScenario
		Share float64
		Goal  string
	},
	) (any, error) {
		search, err := design.Start(s, args.Share, args.Goal, design.Budget)
		w.job = search
		return nil, err
	})
	_ = register("designNext", designNext)
)

func try(w *Worker, args struct {
	Trial  *assess.Trial
	Budget budget
}, _ []byte,
) (any, error) {
	b, err := job[*bench](w)
	pause := args.Budget.spent()
	if err == nil && args.Trial != nil {
		b.attempt, err = assess.Begin(b.base, *args.Trial)
	}
	if err != nil {
		return nil, err
	}
	outcome, err := b.attempt.Continue(pause)
	return map[string]any{"outcome": outcome, "done": b.attempt.Done()}, err
}

func designNext(w *Worker, args struct {
	Outcomes []*assess.Outcome
	Show     bool
}, _ []byte,
) (any, error) {
	search, err := job[*design.Search](w)
	if err != nil {
		return nil, err
	}
	trials := search.Next(args.Outcomes)
	reply := map[string]any{"trials": append([]assess.Trial{}, trials...), "done": search.Done()}
	if args.Show || trials == nil {
		if best := search.Best(); best != nil {
			reply["zones"] = best.Zones
		}
	}
	return reply, nil
}
