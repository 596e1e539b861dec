package transport

import (
	"math"

	"spillover/engine/internal/numerics/portable"
)

// Fit returns the rates across a face, forward and back, for spreading and a forward drift, both as
// rates (D/h² and v/h). This is the flux of Scharfetter and Gummel (1969): exact for a steady layer,
// central where spreading rules, upwind where drift does, and never negative.
func Fit(spread, drift float64) (forward, back float64) {
	speed := math.Abs(drift)
	var mean float64 // spread·(P/2)·coth(P/2) at the Péclet number P
	switch {
	case speed >= 36*spread:
		mean = speed / 2
	case speed < spread:
		p := speed / spread
		p *= p
		mean = spread * (1 + p*(1.0/12-p*(1.0/720-p*(1.0/30240-p*(1.0/1209600-p*(1.0/47900160))))))
	default:
		mean = speed/2 + speed/(portable.Exp(speed/spread)-1)
	}
	return mean + drift/2, mean - drift/2
}

// Spread makes the operator pure spreading at the given rates.
func (o *Operator) Spread(rates Faces) {
	o.Forward, o.Back, o.Carried, o.tau = rates, rates, false, 0
}

// Lopside gives the operator rates of its own in each direction, all zero, for the caller to fill.
func (o *Operator) Lopside(carried bool) {
	o.part(carried)
	for axis := range o.Forward {
		clear(o.Forward[axis])
		clear(o.Back[axis])
	}
}

func (o *Operator) part(carried bool) {
	if o.own[0][X] == nil {
		o.own = [2]Faces{NewFaces(o.grid), NewFaces(o.grid)}
	}
	o.Forward, o.Back, o.Carried, o.tau = o.own[0], o.own[1], carried, 0
}

// Climb makes the operator ∇·(D ∇u − pull·u·∇lure): spreading at the given rates, and drift up the
// slope of lure across the faces that are open.
func (o *Operator) Climb(spread Faces, passage *Passage, pull float64, lure []float64) {
	o.part(false)
	g := o.grid
	for axis, step := range passage.steps() {
		n := g.Size - step
		climb(o.Forward[axis][:n], o.Back[axis], spread[axis], passage.Open[axis], lure, lure[step:], pull*passage.unit(axis))
	}
}

func climb(forward, back, spread []float64, open []uint8, here, next []float64, pull float64) {
	n := len(forward)
	back, spread, open, here, next = back[:n], spread[:n], open[:n], here[:n], next[:n]
	for k := range forward {
		drift := pull * float64(open[k]) * (next[k] - here[k])
		// Most faces have a gentle drift, for which two terms of the series in Fit are exact enough.
		if s := spread[k]; 100*drift*drift < s*s {
			mean := s + drift*drift/(12*s)
			forward[k], back[k] = mean+drift/2, mean-drift/2
		} else {
			forward[k], back[k] = Fit(s, drift)
		}
	}
}

// Brace adds to a climbing operator the flux −pull·u·∇(give·δ) of a small change δ in u. It is how the
// drift answers when δ lowers the lure by give·δ, and belongs in the implicit matrix only.
func (o *Operator) Brace(passage *Passage, pull float64, u, give []float64) {
	for axis, step := range passage.steps() {
		n := o.grid.Size - step
		brace(o.Forward[axis][:n], o.Back[axis], u, u[step:], give, give[step:], pull*passage.unit(axis))
	}
	o.tau = 0
}

func brace(forward, back, here, next, giveHere, giveNext []float64, pull float64) {
	n := len(forward)
	back, here, next, giveHere, giveNext = back[:n], here[:n], next[:n], giveHere[:n], giveNext[:n]
	for k := range forward {
		if carried := forward[k]*here[k] + back[k]*next[k]; carried > 0 {
			upwind := pull * carried / (forward[k] + back[k])
			forward[k], back[k] = forward[k]+upwind*giveHere[k], back[k]+upwind*giveNext[k]
		}
	}
}
