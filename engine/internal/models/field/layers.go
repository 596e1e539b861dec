package field

import "slices"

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
