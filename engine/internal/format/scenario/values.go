package scenario

// Values holds parameters, options or an initial state by name, each with the Go type of its
// model.Kind. A getter returns the zero value for a name that is absent or of another kind.
type Values map[string]any

// Route is a directed link between two sites, which count from 1.
type Route struct {
	From int     `json:"from"`
	To   int     `json:"to"`
	Rate float64 `json:"rate"`
}

// Boats is the start of a fleet of single boats.
type Boats struct {
	Count  int     `json:"count"`
	Effort float64 `json:"effort"`
	At     Point   `json:"at"`
	Spread Point   `json:"spread"`
}

func get[T any](v Values, name string) T {
	value, _ := v[name].(T)
	return value
}

// Number returns a number or a whole number.
func (v Values) Number(name string) float64 { return get[float64](v, name) }

// Switch returns a switch.
func (v Values) Switch(name string) bool { return get[bool](v, name) }

// Choice returns the name of a choice.
func (v Values) Choice(name string) string { return get[string](v, name) }

// List returns a list of numbers.
func (v Values) List(name string) []float64 { return get[[]float64](v, name) }

// Routes returns a list of routes.
func (v Values) Routes(name string) []Route { return get[[]Route](v, name) }

// Boats returns the start of a fleet.
func (v Values) Boats(name string) Boats { return get[Boats](v, name) }
