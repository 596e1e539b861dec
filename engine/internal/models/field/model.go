package field

import "spillover/engine/internal/format/model"

// Model is a field model: its declaration, and how to set its two halves on a sea.
type Model struct {
	model.Model
	Ecology func(*Sea) Ecology
	Fishers func(*Sea) Fishers
}

// Ecology is the living half of a model.
type Ecology interface {
	// Arrange rebuilds whatever follows from the sea's fresh coefficients.
	Arrange()
	// Grow sets the rates of fish and plankton, apart from movement, under the given effort, and makes
	// their operators those of this state. It returns the integral of the fish's natural growth.
	Grow(rates *Parts, s *State, effort []float64) float64
	// Linearise sets how each cell's rate depends on its own value.
	Linearise(local *Parts, s *State, effort []float64)
	// Promise returns what a cell could do if it were on its own.
	Promise(cell [2]int) Promise
}

// Promise is the ecology of a place with no movement, per unit of area.
type Promise struct {
	Growth   float64 // of a sparse stock
	Capacity float64 // the stock with no fishing
	Yield    float64 // the largest steady catch
}

// Fishers are the working half of a model.
type Fishers interface {
	// Arrange rebuilds whatever follows from the sea's fresh coefficients.
	Arrange()
	// Launch completes the initial state.
	Launch(s *State)
	// Evict moves what is in water that has just closed to the nearest open water.
	Evict(s *State)
	// Hop makes the moves that are taken apart from the rates, and returns when the next is due.
	Hop(s *State) float64
	// Effort returns the effort per unit of area. It is valid until the next call.
	Effort(s *State) []float64
	// Sold returns the catch that sets the price.
	Sold(s *State, catch float64) float64
	// Earn sets the rates of effort at a price, apart from movement, and with local, their linearisation.
	Earn(rates, local *Parts, s *State, price float64)
	// Brace may add to the operators, once their rates are taken, what only W should hold.
	Brace(s *State, tau float64)
	// Costs returns what the whole fleet spends in a unit of time.
	Costs(s *State) float64
}
