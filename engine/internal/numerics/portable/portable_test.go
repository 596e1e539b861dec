package portable

import (
	"math"
	"testing"
)

func TestTheyAgreeWithTheStandardLibrary(t *testing.T) {
	for x := -700.0; x < 709; x += 0.0371 {
		for name, pair := range map[string][2]float64{"exp": {Exp(x), math.Exp(x)}, "tanh": {Tanh(x / 100), math.Tanh(x / 100)}} {
			if math.Abs(pair[0]-pair[1]) > 6e-16*math.Abs(pair[1]) {
				t.Fatalf("%s at %v: %v", name, x, pair)
			}
		}
	}
	if Exp(0) != 1 || Exp(-1e9) != 0 || !math.IsInf(Exp(1e9), 1) || !math.IsNaN(Exp(math.NaN())) || Pow(-2, 3) != -8 || Pow(0, 0.5) != 0 {
		t.Error("a special value is wrong")
	}
}
