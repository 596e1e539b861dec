package engine

import (
	"context"
	"encoding/json"
	"strings"
	"sync"

	codec "spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/catalog"
	"spillover/engine/internal/models/field/species"
	"spillover/engine/internal/studies/projection"
)

// Species lists the table of species as JSON: each one's id, names and figures, with their sources.
func Species() (json.RawMessage, error) { return codec.Marshal(species.Table()) }

// WithSpecies returns the scenario with species of the table, by id: the first as its main one, and the
// rest as others that its plan is tried on. A scenario of another model keeps only its map and its zones.
func (s *Scenario) WithSpecies(ids ...string) (*Scenario, error) {
	if len(ids) == 0 {
		return s, nil
	}
	chosen, err := species.Choose(s.checked, ids...)
	if err != nil {
		return nil, err
	}
	return wrap(catalog.Recheck(chosen))
}

// speciesReport is an assessment with its sentences in English.
type speciesReport struct {
	Species string `json:"species,omitempty"`
	*projection.Assessment
	Verdict     string                  `json:"verdict"`
	Cautions    []string                `json:"cautions"`
	Sensitivity *projection.Sensitivity `json:"sensitivity,omitempty"`
	Others      []*speciesReport        `json:"others,omitempty"`
}

func assessSpecies(ctx context.Context, s *scenario.Scenario, progress Progress) (json.RawMessage, error) {
	runs, variants := species.Each(s), projection.Variants(s)
	count := len(runs)
	for _, v := range variants {
		runs = append(runs, v.Apply(s))
	}
	found, done := make([]*projection.Assessment, len(runs)), 0
	var reporting sync.Mutex
	err := everyCore(ctx, len(runs), func(i int, pause func() bool) error {
		depth := projection.Full
		if i >= count {
			depth = projection.Sketch
		}
		p, err := projection.Begin(runs[i], depth)
		for err == nil && found[i] == nil && !pause() {
			found[i], err = p.Continue(everyStep)
			reporting.Lock()
			progress.report((float64(done) + min(p.Done(), 0.99)) / float64(len(runs)))
			reporting.Unlock()
		}
		if found[i] != nil && i < count {
			p.Examine(found[i])
		}
		reporting.Lock()
		defer reporting.Unlock()
		done++
		return err
	})
	if err != nil {
		return nil, err
	}
	reports := make([]*speciesReport, count)
	for i, a := range found[:count] {
		reports[i] = &speciesReport{Assessment: a, Verdict: paragraph(a.Verdict), Cautions: sentences(a.Cautions)}
		if named := runs[i].Species; named != nil {
			reports[i].Species = named.ID
		}
	}
	for i, a := range found[count:] {
		variants[i].Outlook, variants[i].Effect = &a.Outlook, a.Effect
	}
	reports[0].Sensitivity, reports[0].Others = projection.Summarise(found[0].Outlook, found[0].Effect, variants), reports[1:]
	return codec.Marshal(reports[0])
}

func paragraph(messages []*text.Message) string { return strings.Join(sentences(messages), " ") }
