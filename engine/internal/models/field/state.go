package field

// Part names an array of a state.
type Part int

// The parts. Those before Crew are fields on the grid.
const (
	Fish Part = iota
	Effort
	Plankton
	Density // of boats
	Crew    // the effort of each single boat
	Price   // one value, when the price lags
	partCount
)

// fieldNames are the fields' names in scenarios and frames.
var fieldNames = [Crew]string{"fish", "effort", "plankton", "density"}

// Parts has an array for each part, or nil where a model has none.
type Parts [partCount][]float64

// State is the sea at one time.
type State struct {
	Parts
	T float64
	Books
}

// Books account for the stock. With no held side and conservative movement, it has changed since the
// start by Grown − Removed − Buried, to rounding.
type Books struct {
	Grown   float64 // births less natural deaths, and influx
	Landed  float64 // the integral of the catch
	Removed float64 // what fishing took: Landed, but for the factor epsilon of coast and sea
	Buried  float64 // under new land
}

// plus returns b + weight·other.
func (b Books) plus(weight float64, other Books) Books {
	return Books{b.Grown + weight*other.Grown, b.Landed + weight*other.Landed, b.Removed + weight*other.Removed, b.Buried + weight*other.Buried}
}

// like returns zeros in the shape of p.
func (p *Parts) like() (zeros Parts) {
	for part, values := range p {
		if values != nil {
			zeros[part] = make([]float64, len(values))
		}
	}
	return zeros
}

func (s *State) copyFrom(source *State) {
	s.T, s.Books = source.T, source.Books
	for part, values := range source.Parts {
		copy(s.Parts[part], values)
	}
}

// interpolate sets s to the straight line between two states, which stays positive and keeps the books.
func (s *State) interpolate(a, b *State, t float64) {
	share := (t - a.T) / (b.T - a.T)
	s.T, s.Books = t, Books{}.plus(1-share, a.Books).plus(share, b.Books)
	for part, values := range s.Parts {
		mix(values, 1-share, a.Parts[part], share, b.Parts[part])
	}
}

// mix sets dst to a·x + b·y.
func mix(dst []float64, a float64, x []float64, b float64, y []float64) {
	for ; len(dst) >= 4 && len(x) >= 4 && len(y) >= 4; dst, x, y = dst[4:], x[4:], y[4:] {
		dst[0], dst[1], dst[2], dst[3] = a*x[0]+b*y[0], a*x[1]+b*y[1], a*x[2]+b*y[2], a*x[3]+b*y[3]
	}
	for i := range dst {
		dst[i] = a*x[i] + b*y[i]
	}
}
