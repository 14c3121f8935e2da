# A peak that fills a ten-thousandth of the cube.
target:
  type: integral
  over:
    x[4]: [0, 1]
  integrand: prod(pdf(normal(0.3, 0.04), x))
  exact: 1
sampler: vegas
n: 3e5
