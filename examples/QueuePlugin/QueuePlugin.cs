using McRunner.Plugins;

namespace QueuePlugin;

/// <summary>What <c>mcrunner --plugin</c> looks for.</summary>
public sealed class Plugin : IPlugin
{
    public void Register(Registry registry) => registry.Add(new QueueTarget());
}

/// <summary>A queue with Poisson arrivals and exponential service, simulated event by event.</summary>
public sealed class QueueTarget : SimulationTarget
{
    public override string Name => "queue";

    public override string Summary =>
        "One busy cycle of a queue: from an arrival that finds it empty until the next such arrival.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("arrival_rate", OptionKind.Formula, "Customers for each unit of time.") { Default = "0.5" },
        new("service_rate", OptionKind.Formula, "Customers that a busy server finishes in each unit of time.") { Default = "1" },
        new("servers", OptionKind.Formula, "How many serve the one line, first come first served.") { Default = "1" },
    ];

    // Cycles are independent, so a ratio of these means is a long-run average, with no warm-up to discard.
    public override IReadOnlyList<string> Outputs(Settings settings) => ["customers", "waiting", "duration"];

    public override Func<RandomStreams, double[]> Prepare(Settings settings)
    {
        double arrivalRate = settings.Number("arrival_rate", 1e-9, 1e9), serviceRate = settings.Number("service_rate", 1e-9, 1e9);
        int servers = (int)settings.WholeNumber("servers", 1, 1000);
        if (arrivalRate >= servers * serviceRate)
        {
            settings.Refuse(
                "arrival_rate", "Customers come as fast as they can be served, or faster. Lower the rate, or add servers.");
        }

        return streams => Cycle(streams["arrivals"], streams["service"], arrivalRate, serviceRate, servers);
    }

    // With a stream for each purpose, the k-th customer is the same one in every cell that shares random numbers.
    private static double[] Cycle(
        RandomStream arrivals, RandomStream service, double arrivalRate, double serviceRate, int servers)
    {
        var departures = new PriorityQueue<double, double>();
        double now = 0, customers = 0, waiting = 0;
        do
        {
            double start = departures.Count < servers ? now : departures.Dequeue();
            double end = start + (service.Exponential() / serviceRate);
            departures.Enqueue(end, end);
            customers++;
            waiting += start - now;

            now += arrivals.Exponential() / arrivalRate;
            while (departures.Count > 0 && departures.Peek() <= now)
            {
                departures.Dequeue();
            }
        }
        while (departures.Count > 0);

        return [customers, waiting, now];
    }
}
