package engine

import (
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/geojson"
	"spillover/engine/internal/geography/place"
)

// Map is the polygons of a GeoJSON file.
type Map struct{ file *geojson.File }

// ReadMap reads GeoJSON, in degrees or in a projection that docs/places.md lists.
func ReadMap(data []byte) (*Map, error) {
	file, err := geojson.Read(data)
	if err != nil {
		return nil, err
	}
	return &Map{file}, nil
}

// Summary returns the number of polygons, the area of their union, and what was skipped and why.
func (m *Map) Summary() (polygons int, km2 float64, notes []string) {
	summary := place.Summarise(m.file)
	return summary.Polygons, summary.Area, sentences(m.file.Skipped())
}

// Import adds the polygons to a scenario as "reserve", "land" or "water", and says what it skipped. If
// the scenario is nil or not tied to the Earth, it makes a new one around the polygons.
func (m *Map) Import(as string, into *Scenario) (imported *Scenario, notes []string, err error) {
	site := place.Site{Model: "sea"}
	var moved []*text.Message
	switch {
	case into == nil:
	case into.checked.Earth != nil:
		site.Into = into.checked
	default:
		site.Model = into.checked.Model
		moved = append(moved, text.New("The scenario is not tied to the Earth, so only its model is kept, on a new map around the file."))
	}
	result, err := place.Import(m.file, as, site)
	if err != nil {
		return nil, nil, err
	}
	return &Scenario{result.Scenario}, sentences(append(moved, result.Notes...)), nil
}

// GeoJSON returns the zones of a scenario that is tied to the Earth, following RFC 7946.
func (s *Scenario) GeoJSON() ([]byte, error) { return place.Export(s.checked) }

func sentences(messages []*text.Message) []string {
	spelt := make([]string, len(messages))
	for i, m := range messages {
		spelt[i] = m.Error()
	}
	return spelt
}
