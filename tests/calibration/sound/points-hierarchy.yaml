target:
  type: expectation
  variables:
    rate: gamma(3, 2)
    count: poisson(rate)
    size: lognormal(0, 0.5)
  outputs: {count: count, loss: count * size, none: count == 0}
  derived: {size: loss / count}
  exact: {count: 1.5, loss: 1.5 * exp(1 / 8), none: 8 / 27}
methods:
  random: {sampler: random}
  antithetic: {sampler: antithetic}
  latin_hypercube: {sampler: latin_hypercube}
  stratified: {sampler: stratified}
  controls: {estimator: {type: control_variates, controls: [{formula: rate, mean: 1.5}], pilot: 1000}}
n: 1e4
