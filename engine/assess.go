package engine

import (
	"context"
	"encoding/json"
	"slices"
	"sync"

	codec "spillover/engine/internal/format/json"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/catalog"
	"spillover/engine/internal/models/field/species"
	"spillover/engine/internal/studies/assess"
	"spillover/engine/internal/studies/design"
)

// Assess runs a field scenario with its reserves and with none, and returns the comparison as JSON.
// docs/assessment.md explains each figure.
func Assess(ctx context.Context, s *Scenario, progress Progress) (json.RawMessage, error) {
	if _, err := assess.FieldModel(s.checked); err != nil {
		return nil, err
	}
	if s.checked.Model == species.ID {
		return assessSpecies(ctx, s.checked, progress)
	}
	with, without := assess.Trials(s.checked)
	trials := slices.Concat(with, without)
	outcomes, done := make([]assess.Outcome, len(trials)), 0.0
	var reporting sync.Mutex
	err := everyCore(ctx, len(trials), func(i int, pause func() bool) error {
		attempt, err := assess.Begin(s.checked, trials[i])
		for err == nil && !pause() {
			var outcome *assess.Outcome
			before := attempt.Done()
			if outcome, err = attempt.Continue(everyStep); outcome != nil {
				outcomes[i] = *outcome
				break
			}
			reporting.Lock()
			done += (attempt.Done() - before) / float64(len(trials))
			progress.report(done)
			reporting.Unlock()
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	report, err := assess.Conclude(s.checked, outcomes[:len(with)], outcomes[len(with):])
	if err != nil {
		return nil, err
	}
	verdict := report.Verdict.Error()
	if !report.Settled {
		verdict += " The run has not settled, so a longer one may say otherwise."
	}
	return codec.Marshal(struct {
		*assess.Report
		Verdict string `json:"verdict"`
	}{report, verdict})
}

// Design searches for the reserves that cover a share of the water and make the most of a goal, which
// is "catch" or "fish". It keeps land, habitat and locked reserves, and replaces the other reserves.
// The result depends on the scenario's seed, and not on the machine. If the context ends, Design returns
// the best scenario so far, if there is one, along with the error.
func Design(ctx context.Context, s *Scenario, share float64, goal string, progress Progress) (*Scenario, error) {
	return DesignAbove(ctx, s, share, goal, 0, progress)
}

// DesignAbove is Design for real fish, with a floor under the long-run catch of each species, as a share
// of today's. If no plan that it finds keeps to the floor, it returns the nearest along with an error.
func DesignAbove(ctx context.Context, s *Scenario, share float64, goal string, floor float64, progress Progress) (*Scenario, error) {
	search, err := design.Start(s.checked, design.Objective{Share: share, Goal: goal, Floor: floor}, design.Budget)
	if err != nil {
		return nil, err
	}
	defer search.Close()
	for trials := search.Next(nil); trials != nil && err == nil; {
		outcomes := make([]*assess.Outcome, len(trials))
		err = everyCore(ctx, len(trials), func(i int, pause func() bool) error {
			// A plan whose run fails is only a bad plan.
			if attempt, err := assess.Begin(s.checked, trials[i]); err == nil {
				outcomes[i], _ = attempt.Continue(pause)
			}
			return nil
		})
		if err == nil {
			trials = search.Next(outcomes)
			progress.report(search.Done())
		}
	}
	best := search.Best()
	if best == nil && err == nil {
		err = text.New("No run of this scenario reached its end, so there is nothing to compare.")
	}
	if best == nil {
		return nil, err
	}
	if err == nil && search.MissesFloor() {
		err = text.New("No plan of this size that the search found keeps the catch above the floor. This one comes nearest: try a smaller share or a lower floor.")
	}
	designed, fault := wrap(catalog.Recheck(best))
	if fault != nil {
		return nil, fault
	}
	return designed, err
}
