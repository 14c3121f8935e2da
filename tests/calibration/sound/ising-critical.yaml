target: {type: ising, size: 4, temperature: 2.269}
methods:
  swendsen_wang: {sampler: swendsen_wang}
  wolff: {sampler: wolff}
  metropolis: {sampler: metropolis}
  glauber: {sampler: glauber}
  autocorrelation: {sampler: wolff, estimator: autocorrelation}
n: 2e4
