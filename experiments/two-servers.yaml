title: Two servers on the same customers
description: >
  How much time does a slightly faster server save? Both meet the same arrivals and the same work,
  so the difference between them is known far better than either.
target:
  type: expectation
  variables:
    gap[50]: exponential(1)         # between arrivals
    work[50]: exponential(1)
  let:
    arrival: cumsum(gap)
    service: mean_service * work
    # Lindley's recursion, done = max(previous done, arrival) + service, in closed form.
    done: cumsum(service) + cummax(arrival - cumsum(service) + service)
  outputs:
    time_in_system: mean(done - arrival)
sweep: {mean_service: [0.75, 0.8]}
common_random_numbers: true         # adds the paired difference to the results
n: 1e5
