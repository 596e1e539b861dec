package worker

import (
	"spillover/engine/internal/format/link"
	"spillover/engine/internal/format/presets"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/catalog"
)

var (
	_ = register("catalog", func(*Worker, struct{}, []byte) (any, error) {
		return map[string]any{"models": catalog.Models(), "presets": presets.All()}, nil
	})
	_ = register("check", func(_ *Worker, args withScenario, _ []byte) (any, error) { return args.load() })
	_ = register("open", func(_ *Worker, _ struct{}, file []byte) (any, error) { return catalog.Open(file) })
	_ = register("preset", func(_ *Worker, args struct{ ID string }, _ []byte) (any, error) { return catalog.Preset(args.ID) })
	_ = register("unlink", func(_ *Worker, args struct{ Link string }, _ []byte) (any, error) { return catalog.Follow(args.Link) })
	_ = registerScenario("link", func(_ *Worker, s *scenario.Scenario, _ withScenario) (any, error) { return link.Encode(s.JSON()), nil })
)
