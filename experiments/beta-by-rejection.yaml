title: A beta distribution by rejection
description: >
  Beta(2, 4) is drawn under a flat envelope, whose least height is 135/64, and under a closer one.
  The acceptance rate is the area under the density over the area under the envelope.
target:
  type: density
  over: {x: [0, 1]}
  density: 20 * x * (1 - x)^3
  outputs: {x: x, square: x^2}
  derived: {variance: square - x^2}
  exact: {x: 1/3, square: 1/7, variance: 2/63, log_normalizer: 0}
methods:
  # With no proposal the candidates are uniform, and with no bound it is found numerically.
  flat: {sampler: rejection}
  # The density over this proposal's is 20x(1 − x)/3, which is greatest at x = 1/2.
  closer:
    sampler:
      type: rejection
      proposal: {x: "beta(1, 3)"}
      bound: 5/3
n: 1e6          # accepted draws
seed: 1
