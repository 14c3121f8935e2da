# Reversed, dependent and infinite bounds at once.
target:
  type: integral
  over: {x: [1, 0], y: [-inf, x], z: [inf, -inf], w: [inf, 2]}
  integrand: exp(y) / (1 + z^2) / w^2
  exact: -(e - 1) * pi / 2
methods:
  random: {sampler: random}
  sobol: {sampler: sobol}
  importance:
    sampler:
      type: importance
      proposal:
        y: laplace(x, 2)
        z: cauchy(0, 2)
n: 3e4
