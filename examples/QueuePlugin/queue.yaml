# mcrunner run queue.yaml --plugin bin/Release/net10.0/QueuePlugin.dll
title: Waiting for one of two servers
description: The mean wait in an M/M/2 queue as its load grows, from independent busy cycles, against Erlang's formula.
target:
  type: queue
  arrival_rate: 2 * load
  service_rate: 1
  servers: 2
  derived:
    mean_wait: waiting / customers
  exact:
    mean_wait: load^2 / (1 - load^2)
sweep: {load: [0.5, 0.6, 0.7, 0.8]}
common_random_numbers: true       # every load meets the same customers
n: 5e4                            # busy cycles
replications: 4
