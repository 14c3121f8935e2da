title: Every method on one integral
description: The same number of evaluations of exp(x) on [0, 1], spent in nine ways. The first is the one to beat.
target:
  type: integral
  over: {x: [0, 1]}
  integrand: exp(x)
  exact: e - 1
methods:
  plain: {sampler: random}
  darts:                            # the classroom method, and the only one worse than plain
    estimator: {type: hit_or_miss, height: e}
  antithetic: {sampler: antithetic}
  control:                          # x moves with exp(x), and its mean is known
    estimator:
      type: control_variates
      controls: [{formula: x, mean: 0.5}]
  importance:                       # a density that rises as the integrand does
    sampler:
      type: importance
      proposal:
        x: truncated(normal(2, 1.25), 0, 1)
  vegas: {sampler: vegas}           # finds such a density by itself
  stratified: {sampler: stratified}
  latin: {sampler: latin_hypercube}
  sobol: {sampler: sobol}
n: 2^16
replications: 20
