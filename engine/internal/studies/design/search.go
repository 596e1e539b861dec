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
	base         *scenario.Scenario
	share        float64
	goal         string
	budget, used float64
	dice         *rand.Rand

	coarse, canvas, own *board
	next                func() ([]assess.Trial, bool)
	stop                func()
	ask                 func([]assess.Trial) bool
	answers             []*assess.Outcome

	leader      relief // the best plan so far
	leaderBoard *board
	leaderScore float64
}

// Start begins a search for reserves that cover a share of the water and make the most of a goal, which
// is "catch" or "fish". Call Close when done with it.
func Start(base *scenario.Scenario, share float64, goal string, budget float64) (*Search, error) {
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
	s := &Search{base: base, share: share, goal: goal, budget: budget, dice: rand.New(rand.NewPCG(uint64(base.Seed), 1))}
	for _, level := range []struct {
		board **board
		trial assess.Trial
	}{
		{&s.coarse, assess.Trial{Cells: assess.Coarsen(base.Domain, 500), Rough: true}},
		{&s.canvas, assess.Trial{Cells: assess.Coarsen(base.Domain, 1900), Rough: true}},
		{&s.own, assess.Trial{}},
	} {
		level.trial.Keep = assess.KeepLocked
		if *level.board, err = newBoard(m, base, level.trial); err != nil {
			return nil, err
		}
	}
	if s.own.quota(share) <= 0 {
		return nil, text.At("share", "That share leaves no water to place: it is less than a cell, or the locked reserves already cover it.")
	}
	if s.canvas.quota(share) <= 0 {
		s.canvas = s.own
	}
	if s.coarse.quota(share) <= 0 {
		s.coarse = s.canvas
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
	if s.leader == nil {
		return nil
	}
	mask, _ := s.own.flood(s.own.sample(s.leader), s.share)
	return s.own.with(mask).Apply(s.base)
}

// rate returns the score of each plan on a board. It asks for the runs that have not been made.
func (s *Search) rate(b *board, plans []relief) []float64 {
	keys := make([]string, len(plans))
	var trials []assess.Trial
	var asked []string
	for n, r := range plans {
		mask, _ := b.flood(b.sample(r), s.share)
		keys[n] = b.key(mask)
		if _, known := b.scores[keys[n]]; !known {
			b.scores[keys[n]] = math.Inf(-1)
			trials, asked = append(trials, b.with(mask)), append(asked, keys[n])
		}
	}
	s.used += float64(len(plans) * b.Size) // so that a search that only meets known plans also ends
	if trials != nil && (!s.ask(trials) || len(s.answers) != len(trials)) {
		s.used, s.answers = math.Inf(1), nil
	}
	for n, o := range s.answers[:min(len(s.answers), len(asked))] {
		if o != nil {
			b.scores[asked[n]], b.tried, s.used = o.Mean[s.goal], b.tried+1, s.used+o.Work
			b.work += (o.Work - b.work) / float64(b.tried)
		}
	}
	scores := make([]float64, len(plans))
	for n, key := range keys {
		scores[n] = b.scores[key]
	}
	return scores
}

// entry is a plan and its score on the last board that it was tried on.
type entry struct {
	relief relief
	shape  *shape // if it is a plain one
	score  float64
}

func (s *Search) plain(sh shape) *entry { return &entry{relief: sh.relief(s.own), shape: &sh} }

func (s *Search) evolved(l *lineage) *entry {
	return &entry{relief: s.canvas.interpolate(l.heights), score: l.score}
}

// rank scores entries on a board and sorts them, best first.
func (s *Search) rank(b *board, entries []*entry) {
	plans := make([]relief, len(entries))
	for n, e := range entries {
		plans[n] = e.relief
	}
	for n, score := range s.rate(b, plans) {
		entries[n].score = score
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Compare(b.score, a.score) })
}

// promote makes an entry the leader if it beats it. Scores from different boards do not compare.
func (s *Search) promote(b *board, e *entry) {
	if e.score > math.Inf(-1) && (b != s.leaderBoard || e.score > s.leaderScore) {
		s.leader, s.leaderBoard, s.leaderScore = e.relief, b, e.score
	}
}

// affords returns how many trials on a board fit before a share of the budget is used.
func (s *Search) affords(b *board, until float64) int {
	work := b.work
	if work == 0 {
		work = 2 * s.coarse.work * float64(b.Size) / float64(s.coarse.Size)
	}
	return int(min(max((until*s.budget-s.used)/max(work, 1), 0), 1e6))
}
