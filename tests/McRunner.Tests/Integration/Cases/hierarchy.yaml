# A count that sets the shape of a vector of gammas.
target:
  type: expectation
  variables:
    w: poisson(3)
    x[3]: gamma(w + 1, rates)
  outputs: {x: x}
  derived: {total: sum(x)}
  exact: {x: [4, 2, 1]}
parameters: {rates: [1, 2, 4]}
methods:
  random: {sampler: random}
  values: {sampler: stratified}
  element: {sampler: {type: stratified, by: "x[2]"}}
  sobol: {sampler: sobol}
  conditioned: {estimator: {type: conditioning, expectation: (w + 1) / rates}}
  importance: {sampler: {type: importance, proposal: {w: poisson(4)}}}
n: 1e4
