title: A 20-sigma tail
description: >
  Plain sampling would need about 1e89 draws to see one normal beyond 20.
  Drawing from the tail and weighting each point gives three digits from a million.
parameters: {t: 20}
target:
  type: expectation
  variables:
    x: normal(0, 1)
  outputs:
    beyond: x > t
  exact: ccdf(normal(0, 1), t)
methods:
  shifted:                          # half of its points land in the tail
    sampler:
      type: importance
      proposal:
        x: normal(t, 1)
  exponential:                      # close to the tail's own shape; it may skip x < t, where the output is 0
    sampler:
      type: importance
      proposal:
        x: truncated(exponential(t), t, inf)
n: 1e6
