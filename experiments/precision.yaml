title: Stopping at a chosen precision
description: Each method runs until its 95% interval is within 0.05% of its estimate. The column n shows what that took.
target:
  type: integral
  over: {x: [-2, 2]}
  integrand: exp(x)
  exact: 2 * sinh(2)
methods:
  plain: {sampler: random}
  cautious:                         # Chebyshev's interval assumes less, and needs five times the points
    estimator: {type: mean, interval: chebyshev}
  antithetic: {sampler: antithetic}
  sobol: {sampler: sobol}
stop:                               # in place of n; std_error and half_width are the other rules
  relative_error: 5e-4
