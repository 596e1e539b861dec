package system

import (
	"math"
	"slices"

	"spillover/engine/internal/format/text"
)

// Finite reports whether all the values are numbers.
func Finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

// Rounded rounds a number for a sentence.
func Rounded(value float64) float64 { return text.Significant(value, 3) }

// Percent gives a share for a sentence.
func Percent(share float64) float64 { return text.Significant(100*share, 2) }

// AxisLimit returns a round end for an axis that must hold need. So that a picture holds still, the end
// that the axis had stays for as long as need fills a fair part of it.
func AxisLimit(need, had float64) float64 {
	if need <= had && need > 0.3*had {
		return had
	}
	if !(need > 1e-200 && need < 1e200) {
		return 1
	}
	decade := math.Pow(10, math.Floor(math.Log10(1.08*need)))
	for _, step := range []float64{1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8} {
		if step*decade >= 1.08*need {
			return text.Significant(step*decade, 2)
		}
	}
	return 10 * decade
}
