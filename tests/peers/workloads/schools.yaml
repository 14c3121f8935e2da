parameters:
  y: [28, 8, -3, 7, -1, 1, 18, 12]
  s: [15, 10, 16, 11, 9, 11, 10, 18]
target:
  type: density
  over:
    z[8]: [-inf, inf]
    mu: [-inf, inf]
    tau: [0, inf]
  let:
    theta: mu + tau * z
  log_density: >
    sum(logpdf(normal(0, 1), z)) + logpdf(normal(0, 5), mu) + logpdf(cauchy(0, 5), tau)
    + sum(logpdf(normal(theta, s), y))
sampler: nuts
n: 1e5
