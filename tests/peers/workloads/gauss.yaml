target:
  type: integral
  over: {x: [0, 1]}
  integrand: exp(-x^2)
n: 2^31
