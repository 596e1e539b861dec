package species

import (
	"maps"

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

// Choose returns a scenario with species of the table: the first as its main one, and the rest as others.
// A scenario of another model keeps only its map and its zones. The result is still to be checked.
func Choose(s *scenario.Scenario, ids ...string) (*scenario.Scenario, error) {
	if s.Domain == nil {
		return nil, text.At("model", "A species needs a coast or a sea, and the model “{model}” has neither.", "model", s.Model)
	}
	chosen := s.Clone()
	if s.Model != ID {
		chosen = &scenario.Scenario{
			Version: s.Version, Model: ID, Domain: s.Domain, Earth: s.Earth, Zones: chosen.Zones,
			Params: scenario.Values{}, Seed: s.Seed, Until: defaultYears,
		}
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
	return chosen, nil
}
