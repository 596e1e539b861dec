package species

import (
	"maps"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
)

// Each returns a scenario for the main species, and one for each of the others that its plan is tried on.
func Each(s *scenario.Scenario) []*scenario.Scenario {
	all := []*scenario.Scenario{s}
	if s.Species == nil {
		return all
	}
	for _, other := range s.Species.Others {
		own := s.Clone()
		own.Species = &scenario.Species{ID: other.ID, Name: other.Name}
		maps.Copy(own.Params, other.Params)
		all = append(all, own)
	}
	return all
}

// Blank returns a scenario that leaves its map and its figures to the defaults.
func Blank() *scenario.Scenario {
	return &scenario.Scenario{Version: scenario.Version, Model: ID, Params: scenario.Values{}, Seed: 1, Until: defaultYears}
}

// Choose returns a scenario with species of the table: the first as its main one, and the rest as others.
// A scenario of another model keeps only its map and its zones. The result is still to be checked.
func Choose(s *scenario.Scenario, ids ...string) (*scenario.Scenario, error) {
	if s.Domain == nil {
		return nil, text.At("model", "A species needs a coast or a sea, and the model “{model}” has neither.", "model", s.Model)
	}
	chosen := s.Clone()
	if s.Model != ID {
		zones := chosen.Zones
		chosen = Blank()
		chosen.Domain, chosen.Earth, chosen.Zones, chosen.Seed = s.Domain, s.Earth, zones, s.Seed
	}
	chosen.Species = &scenario.Species{}
	for n, id := range ids {
		known, err := Find(id)
		if err != nil {
			return nil, err
		}
		if n > 0 {
			chosen.Species.Others = append(chosen.Species.Others, scenario.OtherSpecies{ID: known.ID, Params: known.Params()})
			continue
		}
		// What was known of a fishery, and said of its scene, is about one species only.
		if was := s.Species; was != nil && was.ID == known.ID {
			chosen.Species.Landings, chosen.Species.DepletionInterval = was.Landings, was.DepletionInterval
		} else if was != nil {
			chosen.Notes = ""
		}
		chosen.Species.ID = known.ID
		maps.Copy(chosen.Params, known.Params())
	}
	if HasMappedHabitat(chosen) {
		LiftOffshoreLimit(chosen)
	}
	return chosen, nil
}

// HasMappedHabitat reports whether the zones say where all the habitat is, by first clearing the whole sea.
func HasMappedHabitat(s *scenario.Scenario) bool {
	x, y := s.Domain.X, s.Domain.Y
	return slices.ContainsFunc(s.Zones, func(z scenario.Zone) bool {
		r := z.Rect
		return z.Kind == scenario.Habitat && *z.Factor == 0 && r != nil && r[0] <= x[0] && r[1] <= y[0] && r[2] >= x[1] && r[3] >= y[1]
	})
}

// LiftOffshoreLimit lets every species use the habitat at any distance from the shore. The limit only
// stands in for a map of the habitat.
func LiftOffshoreLimit(s *scenario.Scenario) {
	s.Params["offshore"] = 0.0
	if s.Species != nil {
		for _, other := range s.Species.Others {
			delete(other.Params, "offshore")
		}
	}
}
