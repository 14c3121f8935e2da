title: What resampling costs
description: >
  Weighted draws from a skewed density are turned into unweighted ones by resampling.
  That adds noise, the more so the fewer are kept, and the error bars allow for it: see their coverage.
target:
  type: density
  over: {x: [0, inf]}
  density: x^2 * exp(-x)              # gamma(3, 1), up to the constant 2
  exact: {x: 3, log_normalizer: log(2)}
methods:
  weighted:
    sampler: {type: importance, proposal: {x: exponential(1/4)}}
  resampled:                          # as many draws as there were candidates
    sampler: {type: sir, proposal: {x: exponential(1/4)}}
  a_tenth:
    sampler: {type: sir, proposal: {x: exponential(1/4)}, resample: 1000}
n: 1e4                                # candidates
replications: 400
seed: 1
