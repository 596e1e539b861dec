// Package portable has the elementary functions that a run depends on. Those of package math use
// assembly on some processors, and a last bit that differs would send single boats down other paths.
package portable

import "math"

const (
	ln2High = 6.93147180369123816490e-01
	ln2Low  = 1.90821492927058770002e-10
)

// Exp returns e to the power x, to within two units in the last place.
func Exp(x float64) float64 {
	switch {
	case x > 709.7:
		return math.Inf(1)
	case x < -708:
		return 0
	case math.IsNaN(x):
		return x
	}
	k := math.Floor(x*math.Log2E + 0.5)
	r := x - k*ln2High - k*ln2Low
	// The [6/6] Padé approximant, exact to rounding for |r| ≤ ln(2)/2.
	rr := r * r
	even := 1 + rr*(5.0/44+rr*(1.0/792+rr*(1.0/665280)))
	odd := r * (0.5 + rr*(1.0/66+rr*(1.0/15840)))
	half := math.Float64frombits(uint64(int64(k)+1022) << 52)
	return (2 + 4*odd/(even-odd)) * half
}

// Pow returns x to the power y.
func Pow(x, y float64) float64 {
	if x > 0 && y != math.Trunc(y) && !math.IsInf(x, 0) {
		return Exp(y * math.Log(x))
	}
	return math.Pow(x, y) // whole powers are products
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	if math.Abs(x) < 0.625 {
		return math.Tanh(x) // a rational function in this range
	}
	return math.Copysign(1-2/(Exp(2*math.Abs(x))+1), x)
}

// Length returns the length of the vector (x, y).
func Length(x, y float64) float64 { return math.Sqrt(x*x + y*y) }
