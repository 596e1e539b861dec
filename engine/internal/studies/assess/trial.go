// Package assess finds what reserves do in the long run, and says it in a sentence.
package assess

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/catalog"
	"spillover/engine/internal/models/field"
)

// Which of a scenario's own reserves a trial keeps.
const (
	keepAll    = ""
	KeepLocked = "locked"
	KeepNone   = "none"
)

// Trial is a variation on a scenario. It is small, so that it can be sent to another worker.
type Trial struct {
	Keep        string          `json:"keep,omitempty"`
	Add         []scenario.Zone `json:"add,omitempty"`
	Cells       []int           `json:"cells,omitempty"`       // another grid
	SeedOffset  int64           `json:"seedOffset,omitempty"`  // added to the seed
	LowAccuracy bool            `json:"lowAccuracy,omitempty"` // longer steps, good enough to rank plans
}

// Apply returns the scenario that a trial runs.
func (t Trial) Apply(base *scenario.Scenario) *scenario.Scenario {
	s, shaped, given := base.Clone(), false, 0
	if base.Challenge != nil {
		given = base.Challenge.Given
	}
	s.Zones = nil
	for i, z := range base.Zones {
		locked := t.Keep == KeepLocked && (z.Locked || i < given)
		shaped = shaped || (locked && z.Kind == scenario.Reserve)
		// An eraser stays once there is a locked reserve before it, whose shape it may be part of.
		if t.Keep == keepAll || locked || (z.Kind != scenario.Reserve && (z.Kind != scenario.Open || shaped)) {
			s.Zones = append(s.Zones, z)
		}
	}
	s.Zones, s.Seed = append(s.Zones, t.Add...), s.Seed+t.SeedOffset
	if t.Cells != nil {
		s.Domain = &scenario.Domain{X: s.Domain.X, Y: s.Domain.Y, Cells: t.Cells}
	}
	return s
}

// Coarsen returns a grid of about the given number of cells, as square as they can be, or the
// domain's own if that is not much finer.
func Coarsen(d *scenario.Domain, cells int) []int {
	if d.Y == nil {
		return []int{min(d.Cells[0], max(cells/6, 16))}
	}
	if d.Cells[0]*d.Cells[1] <= cells*5/4 {
		return d.Cells
	}
	rows := math.Round(math.Sqrt(float64(cells) * (d.Y[1] - d.Y[0]) / (d.X[1] - d.X[0])))
	ny := int(min(max(rows, 1), float64(d.Cells[1]), float64(cells)))
	return []int{min(max(cells/ny, 1), d.Cells[0]), ny}
}

// FieldModel returns a scenario's model, or says that it has no reserves to assess.
func FieldModel(s *scenario.Scenario) (*field.Model, error) {
	if m := catalog.FieldModel(s); m != nil {
		return m, nil
	}
	return nil, text.At("model", "This needs a model in space (coast, sea, boats, fleet or species), and “{model}” is not one.", "model", s.Model)
}
