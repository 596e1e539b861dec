// Package engine runs Spillover's fishery models: one of real fish, and twelve from papers.
//
// A Scenario describes a run completely; docs/scenario.md has its format. Every error that a
// scenario can cause has a message that is fit to show to its author.
package engine
