# An uncentred regression on 434 rows. The data come from formulas, so that Stan can be given the same.
parameters:
  x: 100 + 15 * quantile(normal(0, 1), (seq(1, 434) - 0.5) / 434)
  y: 26 + 0.6 * x + 18 * quantile(normal(0, 1), (mod(seq(1, 434) * 267, 434) + 0.5) / 434)
target:
  type: density
  over:
    beta[2]: [-inf, inf]
    sigma: [0, inf]
  log_density: logpdf(cauchy(0, 2.5), sigma) + sum(logpdf(normal(beta[1] + beta[2] * x, sigma), y))
sampler: nuts
n: 5e4
