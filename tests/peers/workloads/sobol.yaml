target:
  type: integral
  over:
    x[8]: [0, 1]
  integrand: sum(x)^2 / 2^7
sampler: sobol
n: 2^28
