target:
  type: integral
  over:
    x[8]: [0, 1]
  integrand: sum(x)^2 / 2^7
n: 2^30
