package field

import (
	"slices"

	"spillover/engine/internal/grid"
)

// Layer returns the present values of a field by name, or nil if the model has none such. They are
// valid until the run is next used.
func (r *Run) Layer(name string) []float64 {
	part := Part(slices.Index(fieldNames[:], name))
	switch {
	case part < 0:
		return nil
	case part == Effort:
		return r.sea.fishers.Effort(r.Present())
	}
	return r.Present().Parts[part]
}

// Sight yields the place and effort of each single boat, if the model has them.
func (r *Run) Sight(yield func(x, y, effort float64)) {
	type sighted interface {
		Sight(s *State, yield func(x, y, effort float64))
	}
	if boats, ok := r.sea.fishers.(sighted); ok {
		boats.Sight(r.Present(), yield)
	}
}

// pictureSize bounds the rows and the columns of a Spacetime.
const pictureSize = 512

// Spacetime is the history of a coast, as rows at equal intervals. When it is full, every other row
// goes and the interval doubles.
type Spacetime struct {
	Rows, Columns int
	Interval      float64
	// Layers has "fish", "effort", "land" and "level", a row after another.
	Layers map[string][]float32
}

// NewSpacetime returns an empty history for a run on a coast.
func NewSpacetime(r *Run) *Spacetime {
	return &Spacetime{
		Columns: min(r.sea.Grid.NX, pictureSize), Interval: min(0.05, max(r.sea.Scenario.Until, 1e-6)/(pictureSize-1)),
		Layers: map[string][]float32{"fish": nil, "effort": nil, "land": nil, "level": nil},
	}
}

// Advance is Run.Advance, with a row recorded at each interval on the way.
func (h *Spacetime) Advance(r *Run, to float64, pause func() bool) error {
	for {
		due := float64(h.Rows) * h.Interval
		if err := r.Advance(min(due, to), pause); err != nil || r.Time() < due {
			return err
		}
		h.record(r)
	}
}

func (h *Spacetime) record(r *Run) {
	g, p := r.sea.Grid, r.sea.Plan
	for name, rows := range h.Layers {
		values := r.Layer(name)
		if name == "level" {
			values = p.Level
		}
		for column := range h.Columns {
			from, to := g.Index(column*g.NX/h.Columns, 0), g.Index((column+1)*g.NX/h.Columns, 0)
			switch {
			case values != nil:
				rows = append(rows, float32(grid.Sum(values[from:to])/float64(to-from)))
			case p.Water[from]:
				rows = append(rows, 0)
			default:
				rows = append(rows, 1)
			}
		}
		if h.Rows+1 == pictureSize {
			for row := range pictureSize / 2 {
				copy(rows[row*h.Columns:][:h.Columns], rows[2*row*h.Columns:])
			}
			rows = rows[:pictureSize/2*h.Columns]
		}
		h.Layers[name] = rows
	}
	if h.Rows++; h.Rows == pictureSize {
		h.Rows, h.Interval = pictureSize/2, 2*h.Interval
	}
}
