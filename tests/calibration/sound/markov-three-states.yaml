target:
  type: markov_chain
  transitions:
    - [0.9, 0.08, 0.02]
    - [0.1, 0.7, 0.2]
    - [0.5, 0, 0.5]
methods:
  autocorrelation: {estimator: autocorrelation}
  batch_means: {estimator: batch_means}
  stopped: {stop: {std_error: 0.004}}
n: 1e4
