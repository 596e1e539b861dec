package field

import (
	"slices"

	"spillover/engine/internal/numerics/transport"
)

// Spreading is the random movement of one field: where it can go, and how fast across each face.
type Spreading struct {
	Passage *transport.Passage
	Rates   transport.Faces

	sea         *Sea
	part        Part
	coefficient string
	held        []bool
}

// NewSpreading makes room for the spreading of a part at the rate of a parameter.
func (sea *Sea) NewSpreading(part Part, coefficient string) *Spreading {
	g := sea.Grid
	return &Spreading{Passage: transport.NewPassage(g), Rates: transport.NewFaces(g), sea: sea, part: part, coefficient: coefficient, held: make([]bool, g.Size)}
}

// Held reports whether a side holds a part.
func (sea *Sea) Held(part Part) bool {
	return slices.ContainsFunc(sea.holds, func(h hold) bool { return h.part == part })
}

// Arrange confines the spreading to a region and multiplies it by scale. It reports whether anything
// had to be rebuilt.
func (s *Spreading) Arrange(region []bool, scale float64) bool {
	c := s.sea.Coefficient(s.coefficient)
	if s.sea.Replanned {
		clear(s.held)
		for _, h := range s.sea.holds {
			s.held[h.ghost] = s.held[h.ghost] || h.part == s.part
		}
		s.Passage.Connect(region, s.held)
		clear(s.Rates[transport.X])
		clear(s.Rates[transport.Y])
	}
	if !c.Fresh {
		return false
	}
	for face := range s.Passage.Faces {
		// The harmonic mean is exact across a jump in the coefficient.
		a, b := c.At(face.Before), c.At(face.Beyond)
		if a != b {
			a = 2 * a * b / (a + b)
		}
		s.Rates[face.Axis][face.K] = scale * a * face.Unit
	}
	return true
}

// Skew makes an operator this spreading plus the term ∇D·∇u in the cells of a region.
func (s *Spreading) Skew(o *transport.Operator, region []bool) {
	g, c := s.sea.Grid, s.sea.Coefficient(s.coefficient)
	o.Lopside(true)
	for face := range s.Passage.Faces {
		rate, skew := s.Rates[face.Axis][face.K], (c.At(face.Beyond)-c.At(face.Before))/2*face.Unit
		forward, back := rate, rate
		if region[g.Index(face.Beyond[0], face.Beyond[1])] {
			forward = max(0, rate-skew)
		}
		if region[g.Index(face.Before[0], face.Before[1])] {
			back = max(0, rate+skew)
		}
		o.Forward[face.Axis][face.K], o.Back[face.Axis][face.K] = forward, back
	}
}
