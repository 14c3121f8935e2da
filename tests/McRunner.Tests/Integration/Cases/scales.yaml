# Offsets and extreme scales, through every way of adding up.
target:
  type: integral
  over: {x: [0, 1]}
  integrand: {offset: 1e9 + x^2, tiny: 1e-200 * x^2, huge: 1e200 * exp(x), flat: 3}
  derived: {product: tiny * huge}
  exact: {offset: 1e9 + 1/3, tiny: 1e-200 / 3, huge: 1e200 * (e - 1), flat: 3}
methods:
  random: {sampler: random}
  antithetic: {sampler: antithetic}
  optimal: {sampler: {type: stratified, allocation: optimal, strata: 8}}
  sobol: {sampler: sobol}
  control:
    estimator: {type: control_variates, controls: [{formula: 1e-100 * x, mean: 0.5e-100}]}
n: 1e4
replications: 2
