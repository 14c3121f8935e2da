title: The Ising model below, at and above its critical temperature
description: >
  A 200 × 200 lattice under Glauber dynamics, started with every spin up. The snapshots show order, domains of all sizes, and
  noise. At the critical temperature single flips are too slow to equilibrate in this time, and the findings say so;
  Wolff's cluster updates remove them.
parameters:
  Tc: 2 / log(1 + sqrt(2))    # Onsager's critical temperature, 2.269…
target:
  type: ising
  size: 200                   # square and periodic, so the energy and specific heat have exact values
  temperature: ratio * Tc
  start: up
sampler: glauber
sweep:
  ratio: [0.8, 1, 4]
n: 1e4                        # measured sweeps, after a warm-up of a tenth as many
seed: 1
