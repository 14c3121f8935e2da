title: An Asian option
description: >
  A call on the mean of 64 prices along a geometric Brownian path has no closed form.
  The call on their geometric mean has one, and is an excellent control.
parameters:
  spot: 100
  strike: 100
  r: 0.05
  σ: 0.2
  steps: 64
  # The logarithm of the geometric mean is normal, with this mean and standard deviation.
  m: log(spot) + (r - σ^2 / 2) * (steps + 1) / (2 * steps)
  s: σ * sqrt((steps + 1) * (2 * steps + 1) / 6) / steps
  d: (m - log(strike)) / s
  geometric_call: exp(m + s^2 / 2) * cdf(normal(0, 1), d + s) - strike * cdf(normal(0, 1), d)
target:
  type: expectation
  variables:
    z[steps]: normal(0, 1)
  let:
    log_price: log(spot) + cumsum((r - σ^2 / 2) / steps + σ / sqrt(steps) * z)
  outputs:
    price: exp(-r) * max(mean(exp(log_price)) - strike, 0)
methods:
  plain: {sampler: random}
  antithetic: {sampler: antithetic}
  sobol: {sampler: sobol}
  control:
    estimator:
      type: control_variates
      controls:
        - formula: max(exp(mean(log_price)) - strike, 0)
          mean: geometric_call
n: 2^18
