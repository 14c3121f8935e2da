using McRunner.Core.Results;
using McRunner.Methods.Chains.Analysis;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Charts;

/// <summary>The charts of one cell's first replicate.</summary>
internal sealed class ChainCharts(CellDraws draws, CellEvidence evidence, RowAnalysis rows)
{
    private const int MostTraces = 4, TracePoints = 400, MostCorrelated = 4, LagPoints = 100, MostIntervals = 40, LeastDraws = 10;
    private readonly Observables observables = draws.Cell.Observables;

    public List<Chart> All()
    {
        if (draws.Length < LeastDraws)
        {
            return [];
        }

        int[] shown = [.. Enumerable.Range(0, Math.Min(observables.Charted, observables.Series.Count))];
        int[] moving = [.. Enumerable.Range(0, observables.Series.Count).Where(series => evidence.Series[series].Spread.Sd > 0
            && (series < observables.Charted || (observables.IsPosterior && draws.Cell.Used[series])))];
        IEnumerable<Chart?> charts =
        [
            Convergence(),
            .. shown.Select(Trace),
            .. shown.Intersect(moving).Select(series => Histogram.Of(observables, series, new(draws.Record(series).Values))),
            moving.Length > 0 ? Autocorrelation([.. moving.Take(MostCorrelated)]) : null,
            observables.IsPosterior && moving.Length > 1 ? Credible([.. moving.Take(MostIntervals)]) : null,
        ];
        return [.. charts.OfType<Chart>()];
    }

    private Chart Trace(int series)
    {
        ChainSet record = draws.Record(series);
        int gap = (record.Length + TracePoints - 1) / TracePoints, count = record.Length / gap;
        double[] at = [.. Enumerable.Range(1, count).Select(i => (double)i * gap * draws.Stride)];
        Series Line(int chain) => new(Mark.Line, record.Chains == 1 ? null : new($"chain {chain + 1}", $"cadena {chain + 1}"), at,
            [.. Enumerable.Range(1, count).Select(i => record[chain][(i * gap) - 1])]);
        string name = observables.Series[series], every = Phrase.Number(gap * draws.Stride);
        Phrase caption = new($"The trace of {name} after the warm-up.", $"Traza de {name} tras el calentamiento.");
        caption = every == "1"
            ? caption
            : caption + new Phrase($"One draw in {every} is shown.", $"Se muestra una de cada {every} muestras.");
        return new("trace", caption, new(new("draw", "muestra")), new(Phrase.Same(name)),
            [.. Enumerable.Range(0, Math.Min(record.Chains, MostTraces)).Select(Line)])
        { Quantity = name };
    }

    private Chart Autocorrelation(int[] shown)
    {
        // The record cannot show what dies out within a few of its strides.
        double time = CellEstimates.Slowest(shown.Select(evidence.SeriesTime));
        bool quick = time < 4 * draws.Stride && 20 * time < draws.Opening(shown[0]).Length;
        Func<int, ChainSet> source = quick ? draws.Opening : draws.Record;
        long stride = quick ? 1 : draws.Stride;
        int reach = (int)Math.Min(Math.Max(20, 3 * time / stride), source(shown[0]).Length / 2), gap = 1 + (reach / LagPoints);
        int[] lags = [.. Enumerable.Range(0, (reach / gap) + 1).Select(i => i * gap)];
        Series Line(int series)
        {
            ChainSet centred = source(series).Standardised(out _);
            double variance = Autocovariance.At(centred, 0);
            return new(Mark.Line, Phrase.Same(observables.Series[series]), Array.ConvertAll(lags, lag => (double)lag * stride),
                Array.ConvertAll(lags, lag => variance > 0 ? Autocovariance.At(centred, lag) / variance : 1));
        }

        Phrase caption = new(
            "The autocorrelation of the draws, over all chains. The slower it falls, the less each draw adds.",
            "Autocorrelación de las muestras en todas las cadenas. Cuanto más despacio cae, menos aporta cada muestra.");
        return new("autocorrelation", caption, new(new("lag, in draws", "retardo, en muestras")),
            new(new("autocorrelation", "autocorrelación")), [.. shown.Select(Line), new(Mark.Reference, null, [], [0])]);
    }

    private Chart Credible(int[] shown)
    {
        double tail = (1 - observables.Cell.Confidence) / 2;
        double[][] ends = Array.ConvertAll(shown, series =>
        {
            var sorted = new SortedDraws(draws.Record(series).Values);
            return new[] { sorted.Quantile(tail), sorted.Quantile(0.5), sorted.Quantile(1 - tail) };
        });
        double[] Column(int place) => Array.ConvertAll(ends, end => end[place]);
        string level = Phrase.Number(Math.Round(100 * observables.Cell.Confidence, 6));
        Phrase caption = new(
            $"Medians and central {level}% credible intervals. They show the spread of the target, not the Monte Carlo error.",
            $"Medianas e intervalos de credibilidad centrales del {level} %. Muestran la dispersión del objetivo, no "
                + "el error de Monte Carlo.");
        return new("credible", caption, new(new("value", "valor")),
            new(Phrase.Same(""), Categories: Array.ConvertAll(shown, series => observables.Series[series])),
            [new(Mark.Ranges, null, Column(1), [.. shown.Select((_, place) => (double)place)], Column(0), Column(2))]);
    }

    /// <summary>The first row's running estimate, to first order, with its final error scaled by 1/√n.</summary>
    private Chart? Convergence()
    {
        Estimate last = new CellEstimates(evidence).Of(0);
        if (!(last.StdError > 0))
        {
            return null;
        }

        ChainSet bins = rows.Series(0);
        List<double> sizes = [], values = [];
        double sum = 0, mean = bins.Mean;
        for (int bin = 0, next = Math.Max(1, bins.Length / 100); bin < bins.Length; bin++)
        {
            for (int chain = 0; chain < bins.Chains; chain++)
            {
                sum += bins[chain][bin] - mean;
            }

            if (bin + 1 == next)
            {
                sizes.Add((double)next * draws.BinSize);
                values.Add(last.Value + (sum / next / bins.Chains));
                next = Math.Min(bins.Length, next + 1 + (next / 25));
            }
        }

        double[] Edge(double end) =>
            [.. values.Select((value, i) => value + ((end - last.Value) * Math.Sqrt(sizes[^1] / sizes[i])))];
        string name = observables.Cell.Quantities.Names[0];
        Phrase caption = new(
            $"The estimate of {name} as the first replicate's chains grow, within its final interval scaled by 1/√n.",
            $"Estimación de {name} a medida que crecen las cadenas de la primera réplica, con su intervalo "
                + "final escalado por 1/√n.");
        List<Series> lines =
            [new(Mark.Line, new("estimate", "estimación"), [.. sizes], [.. values], Edge(last.Lower), Edge(last.Upper))];
        double exact = observables.Cell.Quantities.Exact[0];
        exact = double.IsNaN(exact) ? observables.Exact(0) : exact;
        if (double.IsFinite(exact))
        {
            lines.Add(new(Mark.Reference, new("exact", "exacto"), [], [exact]));
        }

        return new("convergence", caption, new(new("draws per chain", "muestras por cadena"), Log: true), new(Phrase.Same(name)),
            lines)
        {
            Quantity = name,
        };
    }
}
