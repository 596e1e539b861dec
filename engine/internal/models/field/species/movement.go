package species

import (
	"math"

	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/sparse"
)

// movement is the adults' diffusion D in the matrix of a step.
type movement struct {
	lu     *sparse.LU
	tau    float64 // that lu was made for
	packed [][4]float64
}

// solve applies (I − τD)⁻¹ to the rates of the moments. A W-method keeps its order with another τ, so
// that is rounded to a power of four, and a whole run needs only a few factorisations. Movement that is
// slow beside the step needs none.
func (m *movement) solve(h *habitat, rates field.Arrays, tau float64) {
	if tau*h.fastest <= 0.5 {
		return
	}
	_, exponent := math.Frexp(0.7 * tau)
	m.solveExactly(h, rates, math.Ldexp(1, exponent+exponent&1))
}

func (m *movement) solveExactly(h *habitat, rates field.Arrays, tau float64) {
	if m.packed == nil {
		m.packed = make([][4]float64, len(h.amount))
	}
	if tau != m.tau {
		m.lu, m.tau = h.factor(1/tau, nil, m.lu), tau
	}
	count := len(m.packed)
	a, b, c, d := rates[0][:count], rates[1][:count], rates[2][:count], rates[3][:count]
	for i := range m.packed {
		to := &m.packed[i]
		to[0], to[1], to[2], to[3] = a[i], b[i], c[i], d[i]
	}
	m.lu.Solve4(m.packed)
	for i, amount := range h.amount[:count] {
		from, scale := &m.packed[i], amount*(1/tau)
		a[i], b[i], c[i], d[i] = scale*from[0], scale*from[1], scale*from[2], scale*from[3]
	}
}
