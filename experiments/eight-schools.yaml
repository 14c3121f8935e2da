title: Eight schools
description: >
  The effects of coaching on test scores in eight schools, with their standard errors, are from Rubin (1981),
  Journal of Educational Statistics 6, 377–401. A hierarchical model draws each effect towards the common mean.
parameters:
  y: [28, 8, -3, 7, -1, 1, 18, 12]
  s: [15, 10, 16, 11, 9, 11, 10, 18]
target:
  type: density
  over:
    mu: [-inf, inf]
    tau: [0, inf]
    z[8]: [-inf, inf]
  let:
    # The non-centred form. With theta itself as a variable, the posterior is a funnel in which NUTS diverges.
    theta: mu + tau * z
  log_density: >
    logpdf(normal(0, 5), mu) + logpdf(cauchy(0, 5), tau) + sum(logpdf(normal(0, 1), z))
    + sum(logpdf(normal(theta, s), y))
  outputs: {mu: mu, tau: tau, theta: theta}
  quantiles: [0.05, 0.95]
sampler: nuts
n: 1e4                # kept draws in each of four chains
seed: 1
