package worker

import (
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/studies/projection"
)

// projecting is a projection, and its assessment once the run has ended.
type projecting struct {
	*projection.Projection
	assessment *projection.Assessment
}

type projectionProgress struct {
	Assessment *projection.Assessment `json:"assessment,omitempty"` // once the run has ended
}

var (
	// Begins the projection of a scenario's main species.
	_ = registerScenario("species.project", func(w *Worker, s *scenario.Scenario, args struct {
		withScenario
		Depth projection.Depth `ts:"'sketch' | 'quick' | 'full'"`
	},
	) (none, error) {
		w.job = nil // so that the last one's memory can serve
		p, err := projection.Begin(s, args.Depth)
		w.job = &projecting{Projection: p}
		return none{}, err
	})
	// Carries that projection on for `budget` ms.
	_ = register("species.next", func(w *Worker, args struct{ Budget budget }) (projectionProgress, error) {
		p, err := job[*projecting](w)
		if err != nil {
			return projectionProgress{}, err
		}
		p.assessment, err = p.Continue(args.Budget.spent())
		return projectionProgress{p.assessment}, err
	})
	// The assessment of a projection that has ended, with its reserves examined.
	_ = register("species.examine", func(w *Worker, _ struct{}) (*projection.Assessment, error) {
		p, err := job[*projecting](w)
		if err != nil {
			return nil, err
		}
		p.Examine(p.assessment)
		return p.assessment, nil
	})
	// The other values of its assumptions that a scenario is tried with.
	_ = registerScenario("species.variants", func(_ *Worker, s *scenario.Scenario, _ withScenario) ([]projection.Variant, error) {
		return projection.Variants(s), nil
	})
	// Compares variants that have been run with the scenario's own outlook and effect.
	_ = register("species.sensitivity", func(_ *Worker, args struct {
		Outlook  projection.Outlook
		Effect   string
		Variants []projection.Variant
	},
	) (*projection.Sensitivity, error) {
		return projection.Summarise(args.Outlook, args.Effect, args.Variants), nil
	})
)
