// Package engine runs Spillover's twelve fishery models.
//
// A Scenario describes a run completely; docs/scenario.md has its format. Every error that a
// scenario can cause has a message that is fit to show to its author.
package engine
