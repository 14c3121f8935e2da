title: Estimating π
description: Four times the area under a quarter of the unit circle, by plain Monte Carlo.
target:
  type: integral
  over: {x: [0, 1]}
  integrand: 4 * sqrt(1 - x^2)
  exact: pi             # optional: adds the bias and the coverage of the replicates' intervals
sampler: random
estimator: mean
seed: 2023
n: 1e6                  # points in each replicate
replications: 20
