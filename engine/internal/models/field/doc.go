// Package field runs the models that live in space. It has what they share: the sea with its plan and
// coefficients, the time stepper and the run. A model declares its unknowns, totals, layers and charts,
// and gives a System for its equations. docs/numerics.md explains the method.
package field
