target:
  type: ising
  size: 1024
  temperature: 2.3
  start: up
sampler: {type: metropolis, warmup: 4000}
n: 20000
