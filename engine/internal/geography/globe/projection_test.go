package globe

import (
	"math"
	"testing"

	"spillover/engine/internal/format/scenario"
)

func TestTheWorkedExampleOfEPSG9820(t *testing.T) {
	got := Centred(scenario.Earth{Lon: 10, Lat: 52}).Project(Point{5, 50})
	if want := (Point{3962.79945 - 4321, 2999.71885 - 3210}); math.Hypot(got[0]-want[0], got[1]-want[1]) > 1e-4 {
		t.Errorf("%v, not %v", got, want)
	}
}

func TestUnprojectUndoesProject(t *testing.T) {
	for _, centre := range []scenario.Earth{{}, {Lon: 179, Lat: -17}, {Lon: 14, Lat: 68}, {Lat: -90}} {
		p := Centred(centre)
		for _, at := range []Point{{0.001, 0}, {30, -40}, {-5000, 4000}} {
			if back := p.Project(p.Unproject(at)); math.Hypot(back[0]-at[0], back[1]-at[1]) > 1e-3 {
				t.Errorf("about %v, %v comes back as %v", centre, at, back)
			}
		}
	}
}
