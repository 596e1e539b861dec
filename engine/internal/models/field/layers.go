package field

import (
	"slices"

	"spillover/engine/internal/format/model"
)

// Declared returns the declaration of a layer, and whether the model has one of that name.
func (m *Model) Declared(name string) (model.Layer, bool) {
	if n := slices.IndexFunc(m.Layers, func(l model.Layer) bool { return l.Name == name }); n >= 0 {
		return m.Layers[n], true
	}
	return model.Layer{}, false
}

// Layer returns the present values of a layer by name, or nil if the model has none such. They are
// valid until the run is next used.
func (r *Run) Layer(name string) []float64 {
	if _, ok := r.sea.Model.Declared(name); !ok {
		return nil
	}
	return r.sea.System.Layer(name, r.Present())
}

// BoatCount is the number of single boats.
func (r *Run) BoatCount() int {
	if system, ok := r.sea.System.(Individual); ok {
		return system.BoatCount()
	}
	return 0
}

// Boats yields the place and effort of each single boat, if the model has them.
func (r *Run) Boats(yield func(x, y, effort float64)) {
	if system, ok := r.sea.System.(Individual); ok {
		system.Boats(r.Present(), yield)
	}
}
