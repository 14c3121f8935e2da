target:
  type: expectation
  variables:
    z[64]: normal(0, 1)
  let:
    price: 100 * exp(cumsum(0.03 / 64 + 0.2 / 8 * z))
  outputs: exp(-0.05) * max(mean(price) - 100, 0)
n: 2^24
