# More dimensions than the Sobol table has, and strata of two or three points.
target:
  type: integral
  over:
    x[4100]: [0, 1]
  integrand: {first: "x[1] * x[2]", last: "x[4096] * x[4100]"}
  exact: {first: 1/4, last: 1/4}
methods:
  sobol: {sampler: sobol}
  stratified: {sampler: {type: stratified, strata: 250}}
n: 512
