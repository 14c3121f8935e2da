title: Buffon's needle
description: A needle dropped on ruled paper crosses a line with probability 2·needle/(π·gap), so counting crossings measures π.
parameters: {needle: 1, gap: 2}
target:
  type: expectation
  variables:
    centre: uniform(0, gap / 2)     # its distance from the nearest line
    angle: uniform(0, pi / 2)
  outputs:
    crosses: centre <= needle / 2 * sin(angle)
  derived:                          # a function of the estimate, with the error carried through
    pi_estimate: 2 * needle / (gap * crosses)
  exact:
    crosses: 2 * needle / (pi * gap)
methods:
  counting: {estimator: mean}
  conditioned:                      # given the angle, the chance of crossing is known
    estimator:
      type: conditioning
      expectation: needle / gap * sin(angle)
n: 1e6
