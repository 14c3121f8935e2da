title: Gibbs sampling in a region
description: >
  Two correlated normal variables are confined to the positive quadrant.
  Their conditionals are those without the restriction, and a draw that falls outside is dropped.
parameters: {ρ: 0.6}
target:
  type: density
  over: {x: [-inf, inf], y: [-inf, inf]}
  log_density: -(x^2 - 2 * ρ * x * y + y^2) / (2 * (1 - ρ^2))
  where: x > 0 and y > 0
  let:
    quadrant: 1/4 + asin(ρ) / (2 * pi)          # its probability without the restriction
    expected: (1 + ρ) / (2 * sqrt(2 * pi) * quadrant)
  exact: {x: expected, y: expected}
methods:
  conditionals:
    sampler:
      type: gibbs
      conditionals:
        x: normal(ρ * y, sqrt(1 - ρ^2))
        y: normal(ρ * x, sqrt(1 - ρ^2))
  slices: {sampler: gibbs}                      # needs no conditionals, at more evaluations a draw
n: 5e4
seed: 1
