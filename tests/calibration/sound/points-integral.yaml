target:
  type: integral
  over: {x: [0, 1], y: [0, 2]}
  integrand: x^2 * exp(-y)
  exact: -expm1(-2) / 3
methods:
  random: {sampler: random}
  antithetic: {sampler: antithetic}
  stratified: {sampler: stratified}
  optimal: {sampler: {type: stratified, allocation: optimal}}
  latin_hypercube: {sampler: latin_hypercube}
  sobol: {sampler: sobol}
  vegas: {sampler: vegas}
  importance: {sampler: {type: importance, proposal: {x: "beta(2, 1)"}}}
  hit_or_miss: {estimator: {type: hit_or_miss, height: 1}}
  controls: {estimator: {type: control_variates, controls: [{formula: x^2, mean: 1 / 3}]}}
  conditioning: {estimator: {type: conditioning, expectation: -x^2 * expm1(-2) / 2}}
  stopped: {stop: {relative_error: 0.02}}
n: 8192
