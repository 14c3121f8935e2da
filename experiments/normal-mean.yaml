title: A normal mean under a Cauchy prior
description: >
  Twenty simulated observations have an unknown mean and a standard deviation of 1.
  The posterior has no closed form, and four samplers agree on its mean and its 95% credible interval.
data: normal-mean.csv                 # its column becomes the vector y
target:
  type: density
  over: {θ: [-inf, inf]}
  log_density: logpdf(cauchy(0, 1), θ) + sum(logpdf(normal(θ, 1), y))
  quantiles: [0.025, 0.975]           # the ends of the credible interval, each with its Monte Carlo error
methods:
  nuts: {sampler: nuts}
  metropolis: {sampler: metropolis}
  # These two also give log_normalizer, which here is the log of the marginal likelihood.
  rejection:
    sampler: {type: rejection, proposal: {θ: "cauchy(0, 1)"}}
  importance:
    sampler: {type: importance, proposal: {θ: "student_t(4, mean(y), 1 / sqrt(length(y)))"}}
n: 2e4
seed: 1
