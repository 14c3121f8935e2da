# A half-disc, with an integrand that is undefined outside it.
target:
  type: integral
  over: {x: [-1, 1], y: [0, 1]}
  where: x^2 + y^2 <= 1
  integrand: {area: 1, moment: y, dome: sqrt(1 - x^2 - y^2)}
  derived: {centroid: moment / area}
  exact: {area: pi / 2, moment: 2 / 3, dome: pi / 3}
methods:
  random: {sampler: random}
  latin: {sampler: latin_hypercube}
  control:
    estimator: {type: control_variates, controls: [{formula: x^2, mean: 1/3}, {formula: y, mean: 1/2}]}
n: 3e4
