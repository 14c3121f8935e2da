target:
  type: density
  over: {x: [0, 1], y: [0, inf]}
  density: x^2 * (1 - x) * y^2 * exp(-y)
  quantiles: [0.9]
  exact: {x: 0.6, y: 3, x@0.9: "quantile(beta(3, 2), 0.9)", y@0.9: "quantile(gamma(3, 1), 0.9)"}
methods:
  nuts: {sampler: nuts, n: 1000}
  metropolis: {sampler: metropolis}
  hastings: {sampler: {type: metropolis_hastings, proposal: {x: "uniform(0, 1)", y: "exponential(1 / 3)"}}}
  gibbs: {sampler: gibbs, n: 1000}
  batches: {sampler: metropolis, estimator: batch_means}
  tempering: {sampler: parallel_tempering}
  rejection: {sampler: {type: rejection, proposal: {x: "uniform(0, 1)", y: "exponential(1 / 3)"}}}
  importance: {sampler: {type: importance, proposal: {x: "uniform(0, 1)", y: "exponential(1 / 3)"}}}
  sir: {sampler: {type: sir, proposal: {x: "uniform(0, 1)", y: "exponential(1 / 3)"}}}
n: 5000
