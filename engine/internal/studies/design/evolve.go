package design

import (
	"math"
	"slices"

	"spillover/engine/internal/numerics/portable"
)

// brood is how many variations of a plan are tried at once. It does not depend on the number of
// cores, so neither does the result.
const brood = 12

// lineage is a free-form plan being improved. Its heights are on the search's canvas, and are roughly
// the distance to the plan's edge.
type lineage struct {
	heights []float64
	score   float64
	pooled  []float64 // the last round's gains, all applied at once
}

func (s *Search) newLineage(r relief) *lineage {
	mask, _ := s.canvas.flood(s.canvas.sample(r), s.share)
	return &lineage{heights: s.canvas.blur(s.canvas.depths(mask), 1)}
}

// evolve tries a brood of variations and keeps the best. boldness scales their size.
func (s *Search) evolve(b *board, l *lineage, boldness float64) {
	children := [][]float64{l.heights}
	if l.pooled != nil {
		children = append(children, l.pooled)
	}
	for edge := s.edgeOf(l); len(children) <= brood; {
		children = append(children, s.vary(l.heights, edge, boldness, max(b.DX, s.canvas.DX)))
	}
	reliefs := make([]relief, len(children))
	for n, heights := range children {
		reliefs[n] = s.canvas.interpolate(heights)
	}
	scores := s.rate(b, reliefs)
	pooled, gains := slices.Clone(l.heights), 0
	for n, heights := range children {
		if scores[n] > scores[0] {
			for k := range pooled {
				pooled[k] += heights[k] - l.heights[k]
			}
			gains++
		}
	}
	best := slices.Index(scores, slices.Max(scores))
	if l.heights, l.score, l.pooled = children[best], scores[best], nil; gains > 1 {
		l.pooled = pooled
	}
}

// edgeOf returns the cells near a plan's edge.
func (s *Search) edgeOf(l *lineage) (edge []int) {
	c := s.canvas
	mask, _ := c.flood(l.heights, s.share)
	for k, free := range c.free {
		if free && slices.ContainsFunc(c.Steps(), func(step int) bool { return c.free[k+step] && mask[k+step] != mask[k] }) {
			edge = append(edge, k)
		}
	}
	if edge == nil {
		edge = []int{slices.Index(c.free, true)}
	}
	return edge
}

// vary makes one smooth change. The share is kept by the flood, which takes elsewhere what a change adds.
func (s *Search) vary(heights []float64, edge []int, boldness, cell float64) []float64 {
	c, dice := s.canvas, s.dice
	width, height := c.extent()
	size := s.share * width / 2 // of the plan, were it in one piece
	if c.Planar {
		size = math.Sqrt(s.share*width*height) / 2
	}
	i, j := c.Cell(edge[dice.IntN(len(edge))])
	cx, cy, radius := c.X(i), c.Y(j), max(1.5*cell, size*(0.25+dice.Float64()))
	amount := max(0.7*cell, boldness*size*0.5*dice.Float64())
	sin, cos := math.Sincos(2 * math.Pi * dice.Float64())
	if !c.Planar {
		sin, cos = 0, math.Copysign(1, cos)
	}
	old := c.interpolate(heights)
	kind := dice.Float64()
	if kind < 0.15*boldness { // a new piece anywhere, or a new gap
		cx, cy = c.X(dice.IntN(c.NX)), c.Y(dice.IntN(c.NY))
		_, level := c.flood(heights, s.share)
		amount, cos = math.Abs(old(cx, cy)-level)+radius, level-old(cx, cy)
	}
	near := func(x, y, radius float64) float64 {
		return portable.Exp(-((x-cx)*(x-cx) + (y-cy)*(y-cy)) / (2 * radius * radius))
	}
	switch {
	case kind < 0.55: // push the edge out or in
		return c.sample(func(x, y float64) float64 { return old(x, y) + math.Copysign(amount, cos)*near(x, y, radius) })
	case kind < 0.93: // slide a part of the plan
		return c.sample(func(x, y float64) float64 {
			shift := amount * near(x, y, 2.5*radius)
			return old(x-shift*cos, y-shift*sin)
		})
	}
	return c.blur(heights, 1+dice.IntN(6))
}
