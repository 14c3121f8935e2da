title: Two modes, with and without tempering
description: >
  A walk with short steps stays in the mode where it began, so its chains disagree and its row has a finding, as intended.
  Parallel tempering passes between the modes and finds their weights.
target:
  type: density
  over: {x: [-inf, inf]}
  density: 0.3 * pdf(normal(-8, 1), x) + 0.7 * pdf(normal(8, 1), x)
  outputs: {x: x, right: x > 0}
  exact: {x: 3.2, right: 0.7}
methods:
  local:                                        # many chains from dispersed starts show up a second mode
    sampler: {type: metropolis, step: 1, chains: 16}
  tempered: {sampler: parallel_tempering}       # its ladder is tuned in the warm-up
n: 1e4
seed: 1
