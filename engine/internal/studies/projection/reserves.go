package projection

import (
	"cmp"
	"math"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/space/plan"
	"spillover/engine/internal/studies/refuge"
)

// ExaminedReserve is one connected piece of closed water.
type ExaminedReserve struct {
	// Replacement is the eggs that an egg leads to in this reserve alone, in the worst case. It is null if
	// it has no bound, as at a steepness of 1.
	Replacement    *float64 `json:"replacement"`
	ReplacesItself bool     `json:"replaces_itself"`
	HasHabitat     bool     `json:"has_habitat"`
	// Share is its part of all the water.
	Share float64 `json:"share"`
	// At is a point well inside it.
	At scenario.Point `json:"at"`
	// Width is across its widest part, in km.
	Width float64 `json:"width"`
}

// mostExamined bounds the reserves that are judged one by one. The plan's replacement counts them all.
const mostExamined = 40

// fewCells is the width below which the grid, more than the reserve, decides a result.
const fewCells = 4

// Examine adds the replacement of the plan, and of its largest reserves, to the projection's assessment.
func (p *Projection) Examine(a *Assessment) {
	sea := p.run.Sea()
	regions := sea.Grid.Regions(sea.Plan.Closed)
	if len(regions) == 0 {
		return
	}
	slices.SortStableFunc(regions, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	whole := p.population.Replacement(slices.Concat(regions...))
	a.Replacement = finite(whole)
	ruler, water, narrow := refuge.NewRuler(sea), plan.Count(sea.Plan.Water), false
	for _, region := range regions[:min(len(regions), mostExamined)] {
		own := whole
		if len(regions) > 1 {
			own = p.population.Replacement(region)
		}
		r := ExaminedReserve{Replacement: finite(own), ReplacesItself: own > 1, HasHabitat: own > 0, Share: float64(len(region)) / float64(water)}
		r.At, r.Width = ruler.Measure(region)
		// A speck that a stroke cuts off behind a headland is no reason to doubt the plan.
		narrow = narrow || (r.HasHabitat && r.Width > 0 && r.Width <= fewCells*cellSize(sea) && r.Share > 0.1*a.ReserveShare/float64(len(regions)))
		a.Reserves = append(a.Reserves, r)
	}
	if narrow {
		a.Cautions = append(a.Cautions, text.New("A reserve is only a few cells wide, so its figures are rough. A cell is {cell} km across: choose a smaller map, or more cells.", "cell", text.Significant(cellSize(sea), 2)))
	}
}

func cellSize(sea *field.Sea) float64 {
	if g := sea.Grid; g.Planar {
		return max(g.DX, g.DY)
	}
	return sea.Grid.DX
}

// cautions says where the map does not suit the species.
func (p *Projection) cautions() []*text.Message {
	sea, cautions := p.run.Sea(), []*text.Message{}
	g, values := sea.Grid, sea.Params
	length := float64(g.NX) * g.DX
	if g.Planar {
		length = max(length, float64(g.NY)*g.DY)
	}
	// How far an adult gets in a lifetime, or a larva before it settles.
	reach := max(math.Sqrt(2*values.Number("nu")/values.Number("M")), values.Number("larvae")+math.Hypot(values.Number("drift_x"), values.Number("drift_y")))
	if length < 3*reach {
		cautions = append(cautions, text.New("This map ({length} km) is small beside the species' range (about {reach} km). The model takes the sea beyond to be protected like the map, which flatters the plan.", "length", text.Significant(length, 3), "reach", text.Significant(reach, 2)))
	}
	if band := values.Number("offshore"); band > 0 && band < 2*cellSize(sea) && plan.Count(sea.Plan.Water) < g.NX*g.NY {
		cautions = append(cautions, text.New("The habitat reaches {band} km from the shore, and a cell is {cell} km across, so it is drawn roughly. Choose a smaller map, or more cells.", "band", band, "cell", text.Significant(cellSize(sea), 2)))
	}
	return cautions
}
