package design

import (
	"cmp"
	"math"
	"slices"
)

// explore is the whole search. The fractions are shares of its budget.
func (s *Search) explore() {
	plain, others := s.screen(0.3)
	if s.leader == nil {
		return
	}
	plain = champions(plain)
	for _, e := range plain {
		s.tune(s.coarse, e, []float64{1. / 16, 1. / 32}, 0.35)
	}
	starts := slices.Concat(others[:min(len(others), 5)], plain[:min(len(plain), 3)])
	finalists := s.race(starts)
	s.decide(plain, append(finalists, others[:min(len(others), 2)]...))
}

// screen ranks a first sample of plans on the coarse grid: as many as the budget allows, and some of
// every sort however slow they are.
func (s *Search) screen(until float64) (plain, others []*entry) {
	shapes, reliefs := plainShapes(s.own), patterns(s.canvas)
	for round := 0; len(shapes)+len(reliefs) > 0 && (round < 2 || s.affords(s.coarse, until) > 0); round++ {
		var batch []*entry
		for ; len(shapes) > 0 && len(batch) < 10; shapes = shapes[1:] {
			batch = append(batch, s.plain(shapes[0]))
		}
		for ; len(reliefs) > 0 && len(batch) < 16; reliefs = reliefs[1:] {
			batch = append(batch, &entry{relief: reliefs[0]})
		}
		s.rank(s.coarse, batch)
		s.promote(s.coarse, batch[0])
		for _, e := range batch {
			if e.shape != nil {
				plain = append(plain, e)
			} else if !slices.ContainsFunc(others, e.ties) {
				others = append(others, e)
			}
		}
		if round == 1 && s.leader != nil && s.affords(s.coarse, until/3) >= sprintRounds*brood {
			others = append(others, s.sprint())
		}
	}
	s.rank(s.coarse, plain)
	s.rank(s.coarse, others)
	return plain, others
}

const sprintRounds = 8

// sprint improves the leader at once, so that a user who stops early already has a good plan.
func (s *Search) sprint() (best *entry) {
	l := s.newLineage(s.leader)
	for range sprintRounds {
		s.evolve(s.coarse, l, 1)
		best = &entry{relief: s.canvas.interpolate(l.heights), score: l.score}
		s.promote(s.coarse, best)
	}
	return best
}

// ties is how a plan's mirror image is known.
func (e *entry) ties(other *entry) bool { return math.Abs(e.score-other.score) <= 1e-6*e.score }

// champions keeps the best two of each kind from a ranked list.
func champions(ranked []*entry) (best []*entry) {
	var count [kinds]int
	for _, e := range ranked {
		if count[e.shape.kind] < 2 && !slices.ContainsFunc(best, e.ties) {
			best = append(best, e)
			count[e.shape.kind]++
		}
	}
	return best
}

// tune moves a plain shape uphill in ever shorter steps.
func (s *Search) tune(b *board, e *entry, steps []float64, until float64) {
	for moves := 0; len(steps) > 0 && s.affords(b, until) >= 4; moves++ {
		batch := []*entry{s.plain(*e.shape)}
		for _, near := range e.shape.neighbours(steps[0]) {
			batch = append(batch, s.plain(near))
		}
		if s.rank(b, batch); *batch[0].shape == *e.shape || moves == 4 {
			steps, moves = steps[1:], 0
		}
		*e = *batch[0]
		if b == s.leaderBoard {
			s.promote(b, e)
		}
	}
}

// race evolves several plans side by side and drops the worse half at each stage.
func (s *Search) race(starts []*entry) (finalists []*entry) {
	var field []*lineage
	for _, e := range starts {
		l := s.newLineage(e.relief)
		l.score, field = e.score, append(field, l)
	}
	for _, stage := range []struct {
		board           *board
		size            int
		boldness, until float64
	}{{s.coarse, 8, 1, 0.28}, {s.coarse, 4, 1, 0.38}, {s.coarse, 2, 0.7, 0.45}, {s.canvas, 2, 0.4, 0.56}, {s.canvas, 1, 0.3, 0.68}} {
		slices.SortStableFunc(field, func(a, b *lineage) int { return cmp.Compare(b.score, a.score) })
		field = field[:min(len(field), stage.size)]
		for round := 0; round < 60 && s.affords(stage.board, stage.until) >= brood*len(field); round++ {
			for _, l := range field {
				s.evolve(stage.board, l, stage.boldness)
				s.promote(stage.board, &entry{relief: s.canvas.interpolate(l.heights), score: l.score})
			}
		}
		if stage.size <= 2 {
			for _, l := range field {
				finalists = append(finalists, &entry{relief: s.canvas.interpolate(l.heights)})
			}
		}
	}
	slices.Reverse(finalists)
	return finalists
}

// decide picks the winner on the scenario's own grid, and gives every plain shape that comes near it
// the chance to tune itself there and overtake it.
func (s *Search) decide(plain, others []*entry) {
	room := max(2, s.affords(s.own, 0.85))
	if s.affords(s.canvas, 0.8) >= len(plain) {
		s.rank(s.canvas, plain)
	} else {
		s.rank(s.coarse, plain)
	}
	plain = plain[:min(len(plain), (room+1)/2)]
	entries := slices.Concat(plain, others[:min(len(others), room/2)])
	s.rank(s.own, entries)
	s.promote(s.own, entries[0])
	for _, e := range entries {
		if e.shape != nil && e.score > 0.97*s.leaderScore {
			s.tune(s.own, e, []float64{1. / 32, 1. / 128}, 1)
		}
	}
}
