target:
  type: ising
  size: 256
  temperature: 2.269185314213022
  start: up
sampler: {type: wolff, warmup: 600}
n: 3000
