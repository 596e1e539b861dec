// Package design searches, over real simulations, for the best reserves of a given size.
//
// It ranks plain shapes and patterns on a coarse grid, lets the best plans of all evolve freely, and
// tunes the best plain shapes. The winner is chosen on the scenario's own grid, with the best plain
// shapes among its rivals. The search only asks for runs: its caller decides who does them.
package design

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/studies/assess"
)

// Budget is the usual length of a search, in the units of assess.Outcome.Work.
const Budget = 2.4e8

// Search is a search under way.
type Search struct {
	Objective
	base         *scenario.Scenario
	budget, used float64
	rng          *rand.Rand

	coarse, medium, full *mesh
	next                 func() ([]assess.Trial, bool)
	stop                 func()
	ask                  func([]assess.Trial) bool
	answers              []*assess.Outcome

	incumbent      priority // the best plan so far
	incumbentMesh  *mesh
	incumbentScore float64
	// safest is the plan whose worst catch was the highest on the coarse mesh.
	safest      priority
	safestCatch float64
}

// Start begins a search. Call Close when done with it.
func Start(base *scenario.Scenario, objective Objective, budget float64) (*Search, error) {
	share, goal := objective.Share, objective.Goal
	m, err := assess.FieldModel(base)
	if err != nil {
		return nil, err
	}
	if !(share > 0 && share <= 1) {
		return nil, text.At("share", "The share must be above 0 and at most 1, such as 0.3 for 30%, not {found}.", "found", share)
	}
	if goal != "catch" && goal != "fish" {
		return nil, text.At("goal", "The goal must be “catch” or “fish”, not “{found}”.", "found", goal)
	}
	if !(objective.Floor >= 0 && objective.Floor <= 100) {
		return nil, text.At("floor", "The floor is a share of today's catch, such as 0.9 for 90%, not {found}.", "found", objective.Floor)
	}
	coarse, medium := 500, 1900
	if m.RealSpecies {
		coarse, medium = 1200, 4800 // its long run is cheap, and its habitat may be narrow
	} else if objective.Floor > 0 {
		return nil, text.At("floor", "A floor is a share of today's catch, which only the model “species” has.")
	}
	s := &Search{base: base, Objective: objective, budget: budget, rng: rand.New(rand.NewPCG(uint64(base.Seed), 1))}
	for _, level := range []struct {
		mesh  **mesh
		trial assess.Trial
	}{
		{&s.coarse, assess.Trial{Cells: assess.Coarsen(base.Domain, coarse), LowAccuracy: true}},
		{&s.medium, assess.Trial{Cells: assess.Coarsen(base.Domain, medium), LowAccuracy: true}},
		{&s.full, assess.Trial{}},
	} {
		level.trial.Keep = assess.KeepLocked
		if *level.mesh, err = newMesh(m, base, level.trial); err != nil {
			return nil, err
		}
	}
	if s.full.quota(share) <= 0 {
		return nil, text.At("share", "That share leaves no water to place: it is less than a cell, or the locked reserves already cover it.")
	}
	if s.medium.quota(share) <= 0 {
		s.medium = s.full
	}
	if s.coarse.quota(share) <= 0 {
		s.coarse = s.medium
	}
	s.next, s.stop = iter.Pull(func(yield func([]assess.Trial) bool) {
		s.ask = yield
		s.explore()
	})
	return s, nil
}

// Next takes the outcomes of the last trials, nil for one that failed, and returns more trials, or
// none when the search is over.
func (s *Search) Next(outcomes []*assess.Outcome) []assess.Trial {
	s.answers = outcomes
	trials, _ := s.next()
	return trials
}

// Close ends the search. Best still works.
func (s *Search) Close() { s.stop() }

// Done is roughly the share of the search that is over.
func (s *Search) Done() float64 { return min(0.99, s.used/s.budget) }

// Best returns the scenario with the best reserves so far, or nil before any run has ended well.
func (s *Search) Best() *scenario.Scenario {
	if s.incumbent == nil {
		return nil
	}
	mask, _ := s.full.threshold(s.full.sample(s.incumbent), s.Share)
	return s.full.with(mask).Apply(s.base)
}

// evaluate returns the score of each plan on a mesh. It asks for the runs that have not been made.
func (s *Search) evaluate(b *mesh, plans []priority) []float64 {
	keys := make([]string, len(plans))
	var trials []assess.Trial
	var asked []string
	var tried []priority
	for n, r := range plans {
		mask, _ := b.threshold(b.sample(r), s.Share)
		keys[n] = b.key(mask)
		if _, known := b.scores[keys[n]]; !known {
			b.scores[keys[n]] = math.Inf(-1)
			trials, asked, tried = append(trials, b.with(mask)), append(asked, keys[n]), append(tried, r)
		}
	}
	s.used += float64(len(plans) * b.Size) // so that a search that only meets known plans also ends
	if trials != nil && (!s.ask(trials) || len(s.answers) != len(trials)) {
		s.used, s.answers = math.Inf(1), nil
	}
	for n, o := range s.answers[:min(len(s.answers), len(asked))] {
		if o != nil {
			b.scores[asked[n]], b.tried, s.used = s.score(o), b.tried+1, s.used+o.Work
			b.work += (o.Work - b.work) / float64(b.tried)
			if least := o.Mean[assess.LeastCatch]; b == s.coarse && least > s.safestCatch {
				s.safest, s.safestCatch = tried[n], least
			}
		}
	}
	scores := make([]float64, len(plans))
	for n, key := range keys {
		scores[n] = b.scores[key]
	}
	return scores
}

// candidate is a plan and its score on the last mesh that it was tried on.
type candidate struct {
	priority priority
	shape    *shape // if it is a plain one
	score    float64
}

func (s *Search) plain(sh shape) *candidate {
	return &candidate{priority: sh.priority(s.full), shape: &sh}
}

func (s *Search) evolved(l *individual) *candidate {
	return &candidate{priority: s.medium.interpolate(l.values), score: l.score}
}

// rank scores candidates on a mesh and sorts them, best first.
func (s *Search) rank(b *mesh, candidates []*candidate) {
	plans := make([]priority, len(candidates))
	for n, e := range candidates {
		plans[n] = e.priority
	}
	for n, score := range s.evaluate(b, plans) {
		candidates[n].score = score
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
}

// promote makes a candidate the incumbent if it beats it. Scores from different meshes do not compare.
func (s *Search) promote(b *mesh, e *candidate) {
	if e.score > math.Inf(-1) && (b != s.incumbentMesh || e.score > s.incumbentScore) {
		s.incumbent, s.incumbentMesh, s.incumbentScore = e.priority, b, e.score
	}
}

// affords returns how many trials on a mesh fit before a share of the budget is used.
func (s *Search) affords(b *mesh, until float64) int {
	work := b.work
	if work == 0 {
		work = 2 * s.coarse.work * float64(b.Size) / float64(s.coarse.Size)
	}
	return int(min(max((until*s.budget-s.used)/max(work, 1), 0), 1e6))
}
