// Package simulate draws and evaluates samples of a model in standard normal space: by importance sampling,
// by scaled-sigma sampling, and by Markov chains, which subset simulation is built on.
// Every run gives the same bits for any number of workers.
package simulate
