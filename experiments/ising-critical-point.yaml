title: Finding the critical temperature of the square Ising model
description: >
  The Binder cumulants of different sizes cross near the critical temperature, 2 / log(1 + √2) = 2.269, and nearer as the
  sizes grow. Each size is one parallel-tempering ladder.
target:
  type: ising
  size: L
  temperature: T
sampler:
  type: parallel_tempering
  over: T                     # the ladder; every other swept parameter gets ladders of its own
  update: metropolis
sweep:
  L: [16, 32, 64]
  T: {from: 2.2, to: 2.35, count: 11}   # close enough for the largest size to swap often
n: 3e5
seed: 1
