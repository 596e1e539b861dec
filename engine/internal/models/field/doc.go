// Package field runs the models that live in space. It has what they share: the sea with its plan and
// coefficients, the market, the time stepper and the run. A model is an Ecology, which says how fish
// grow and move, joined to Fishers, which say where the effort is and what it earns.
// docs/numerics.md explains the method.
package field
