using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>The precision at which a replicate stops. A tolerance that was not given is infinite.</summary>
/// <param name="StdError">The largest standard error.</param>
/// <param name="HalfWidth">The largest half-width of the interval.</param>
/// <param name="RelativeError">The largest half-width over the estimate.</param>
/// <param name="MinN">The least size.</param>
/// <param name="MaxN">The greatest size, if the user gave one.</param>
internal sealed record StopRule(double StdError, double HalfWidth, double RelativeError, long MinN, long? MaxN)
{
    public const string NotMetId = "tolerance_not_met";

    public long MostPoints => MaxN ?? Math.Max(MinN, 10_000_000_000);

    public long MostChainDraws => MaxN ?? Math.Max(MinN, 10_000_000);

    public static StopRule Read(Entry entry, long? n)
    {
        Settings stop = entry.Settings(Keys.Stop);
        double Tolerance(string name) => stop[name]?.Number(double.Epsilon) ?? double.PositiveInfinity;
        if (entry.IsMapping && !(stop.Has("std_error") || stop.Has("half_width") || stop.Has("relative_error")))
        {
            entry.RefuseKey("'stop' needs a precision to reach. Give 'std_error', 'half_width' or 'relative_error'.");
        }

        long? most = stop["max_n"]?.WholeNumber(2, Limits.Size);
        long least = stop.Has("min_n")
            ? stop.WholeNumber("min_n", 2, most ?? Limits.Size)
            : Math.Clamp(n ?? 1000, 2, most ?? Limits.Size);
        return new(Tolerance("std_error"), Tolerance("half_width"), Tolerance("relative_error"), least, most);
    }

    /// <summary>The error over the tolerance, for the tolerance missed most: at most 1 once the rule is met.</summary>
    public double Excess(Estimate estimate)
    {
        double excess = Math.Max(estimate.StdError / StdError, estimate.HalfWidth / HalfWidth);
        if (double.IsFinite(RelativeError))
        {
            excess = Math.Max(excess, estimate.HalfWidth / Math.Abs(estimate.Value) / RelativeError);
        }

        return double.IsNaN(excess) ? double.PositiveInfinity : excess;
    }

    /// <summary>The finding for a quantity whose worst replicate still had this excess at <c>max_n</c>.</summary>
    public static Finding NotMet(double excess, long maxN, Phrase? otherRemedy = null)
    {
        string size = Phrase.Number(maxN), needed = Phrase.Number(Math.Ceiling(maxN * excess * excess));
        Phrase cause = new(
            $"The run reached max_n = {size} before the precision asked for.",
            $"La ejecución llegó a max_n = {size} antes de alcanzar la precisión pedida.");
        Phrase remedy = excess > 1 && double.IsFinite(maxN * excess * excess)
            ? new($"Raise max_n to about {needed}, or loosen the tolerance.",
                $"Suba max_n a cerca de {needed} o relaje la tolerancia.")
            : new("Its error could not be judged yet, as happens while all or nearly all draws agree. Raise max_n or choose "
                    + "another sampler; for an event that is all but certain or impossible, give n in place of stop.",
                "Su error aún no pudo evaluarse, como ocurre mientras todas o casi todas las muestras coinciden. Suba max_n o "
                    + "elija otro muestreador; para un suceso casi seguro o imposible, indique n en lugar de stop.");
        return new(NotMetId, excess, 1, cause + (otherRemedy ?? remedy));
    }
}
