title: A spin glass, cooled by parallel tempering
description: >
  One sample of the Edwards–Anderson model: 20 spins on a 5 × 4 torus with standard normal couplings. When it is cold,
  single flips stay in one valley; on a ladder the configurations warm up, cross and return. With so few spins every
  estimate is checked against exact enumeration.
target:
  type: ising
  lattice: {edges: ising-spin-glass.csv}   # a row for each bond: from, to, coupling
  temperature: T
sampler: {type: parallel_tempering, over: T}
sweep:
  T: {from: 0.25, to: 3, count: 10, scale: log}
n: 2e5
seed: 1
