# A probability of 1e-198, whose weights span hundreds of orders of magnitude.
target:
  type: expectation
  variables:
    z[4]: normal(0, 1)
  outputs: sum(z) > 60
  exact: ccdf(normal(0, 2), 60)
sampler:
  type: importance
  proposal:
    z: normal(15, 1)
n: 1e5
