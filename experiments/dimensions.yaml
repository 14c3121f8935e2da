title: Quadrature against Monte Carlo as the dimension grows
description: >
  The integral is 1 in every dimension. A grid of fixed size has ever fewer nodes on each axis,
  so its error overtakes that of random points, which hardly depends on the dimension.
target:
  type: integral
  over:
    x[d]: [0, 1]
  integrand: prod(pi / 2 * sin(pi * x))
  exact: 1
methods:
  random: {sampler: random}
  sobol: {sampler: sobol}
  midpoint: {sampler: {type: quadrature, rule: midpoint}}
  gauss: {sampler: {type: quadrature, rule: gauss_legendre}}
sweep: {d: [1, 2, 3, 6, 9]}
n: 2^18                             # 262144 nodes on one axis, 64 on each of three, 4 on each of nine
