# A Markov chain on a few states: long-run means, beside the exact stationary values.
title: Sun, cloud and rain
description: >
  Each day's weather depends on the day before. As the weather grows more persistent the long-run
  means stay the same, but a day tells less that is new: tau rises, and the error bars widen with it.
parameters:
  rainfall: [0, 0.5, 12]                # millimetres on a sunny, a cloudy and a rainy day
target:
  type: markov_chain
  let:
    c: 1 - persistence                  # the chance that the weather is drawn afresh
  transitions:                          # row i: from state i to sun, cloud, rain
    - [1 - 0.3 * c, 0.2 * c, 0.1 * c]
    - [0.3 * c, 1 - 0.6 * c, 0.3 * c]
    - [0.2 * c, 0.4 * c, 1 - 0.6 * c]
  outputs:
    rain_per_day: rainfall[state]
    wet: state > 1
  derived:
    rain_per_wet_day: rain_per_day / wet
sweep:
  persistence: [0, 0.5, 0.9]
n: 1e5                                  # days in each of 4 chains
seed: 1906
