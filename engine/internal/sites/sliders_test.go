package sites_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"spillover/engine/internal/sites"
	"spillover/engine/internal/sites/system"
)

func TestNoSliderBreaksARun(t *testing.T) {
	const mostSteps = 60000
	for _, m := range sites.Models() {
		for _, form := range m.Forms {
			t.Run(m.ID+"/"+form, rapid.MakeCheck(func(t *rapid.T) {
				d, s := draw(t, m.ID, form, true)
				run, _ := sites.Start(s)
				steps := 0
				err := run.Advance(min(s.Until, 20), func() bool { steps++; return steps > mostSteps })
				printed := s.Params.Switch("printed_taxis")
				if err != nil && !printed || steps > mostSteps {
					t.Fatalf("stopped at t = %g after %d steps: %v", run.Time(), steps, err)
				}
				// Only the paper's misprint may take fish below zero.
				signed := []string{"price", "profit", "p"}
				history := run.Series()
				for i := range history.Len() {
					at, row := history.Row(i)
					for k, name := range history.Names {
						if value := row[k]; !system.Finite(value) && name != "price" || value < 0 && !printed && !slices.Contains(signed, name) {
							t.Fatalf("%s is %g at t = %g", name, value, at)
						}
					}
				}
				a := d.Analyze(s.Params)
				if throughJSON(t, a.Figures); len(a.Sentences) == 0 || a.Sentences[0] == nil {
					t.Fatal("the analysis says nothing")
				}
			}))
		}
	}
}

// With no growth and no deaths, movement and fishing only shift fish from the sea to the shore.
func TestWhatIsLandedHasLeftTheSea(t *testing.T) {
	for id, stilled := range map[string][]string{"schaefer": {"r"}, "chain": {"r"}, "zones3": {"r", "d"}, "reserve3": {"e", "d"}, "fad": {"r_free", "r_site"}} {
		t.Run(id, rapid.MakeCheck(func(t *rapid.T) {
			_, s := draw(t, id, system.Complete, true)
			for _, name := range stilled {
				s.Params[name] = 0.0
			}
			s.Params["printed_taxis"] = false
			before, after := runTo(t, s, 0).Totals(), runTo(t, s, 1).Totals()
			if lost := before["fish"] - after["fish"] - after["landed"]; math.Abs(lost) > 1e-8*before["fish"] {
				t.Fatalf("%g of %g is not accounted for", lost, before["fish"])
			}
		}))
	}
}
