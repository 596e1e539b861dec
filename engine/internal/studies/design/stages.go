package design

import (
	"cmp"
	"math"
	"slices"
)

// explore is the whole search. The fractions are shares of its budget. What most improves the plan comes
// first, since a user may stop at any time.
func (s *Search) explore() {
	plain, others := s.screen(0.3)
	if s.leader == nil {
		return
	}
	plain = champions(plain)
	var lineages []*lineage
	for _, e := range slices.Concat(others[:min(len(others), 5)], plain[:min(len(plain), 3)]) {
		l := s.newLineage(e.relief)
		l.score, lineages = e.score, append(lineages, l)
	}
	lineages = s.race(s.coarse, lineages, 8, 1, 0.11)
	lineages = s.race(s.coarse, lineages, 4, 1, 0.22)
	lineages = s.race(s.coarse, lineages, 2, 0.7, 0.42)
	finalists := s.entries(lineages)
	for _, e := range plain {
		s.tune(s.coarse, e, []float64{1. / 16, 1. / 32}, 0.47)
	}
	lineages = s.race(s.canvas, lineages, 2, 0.4, 0.56)
	finalists = append(finalists, s.entries(lineages)...)
	finalists = append(finalists, s.entries(s.race(s.canvas, lineages, 1, 0.3, 0.68))...)
	slices.Reverse(finalists)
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
func (s *Search) sprint() *entry {
	l := s.newLineage(s.leader)
	for range sprintRounds {
		s.evolve(s.coarse, l, 1)
		s.promote(s.coarse, s.evolved(l))
	}
	return s.evolved(l)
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

// race evolves the best few of some plans side by side, and returns those.
func (s *Search) race(b *board, lineages []*lineage, few int, boldness, until float64) []*lineage {
	slices.SortStableFunc(lineages, func(a, b *lineage) int { return cmp.Compare(b.score, a.score) })
	lineages = lineages[:min(len(lineages), few)]
	for round := 0; round < 60 && s.affords(b, until) >= brood*len(lineages); round++ {
		for _, l := range lineages {
			s.evolve(b, l, boldness)
			s.promote(b, s.evolved(l))
		}
	}
	return lineages
}

// entries returns the plans as they are now.
func (s *Search) entries(lineages []*lineage) (entries []*entry) {
	for _, l := range lineages {
		entries = append(entries, s.evolved(l))
	}
	return entries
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
