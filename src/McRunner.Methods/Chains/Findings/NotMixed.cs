using System.Globalization;
using McRunner.Core.Results;
using McRunner.Methods.Chains.Analysis;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Findings;

/// <summary>Chains that stand still, disagree, or have not forgotten their start.</summary>
internal static class NotMixed
{
    private const string Id = "not_mixed";
    private const double MostFrozen = 0.05;

    // Sound chains of 100 effective draws pass 1.01 half the time, so the limit rises with the noise, but not beyond 1.1.
    private const double LeastRhat = 1.01, MostRhat = 1.1, Tail = 1e-3, Slack = 1.25;
    private const double LeastDrift = 5;

    public static bool IsFrozen(CellEvidence evidence) => evidence.FrozenChains > MostFrozen * evidence.Chains;

    public static Finding Frozen(CellEvidence evidence)
    {
        string frozen = Phrase.Number(evidence.FrozenChains), chains = Phrase.Number(evidence.Chains);
        Phrase cause = evidence.Chains == 1
            ? new("The chain never moved, so the error is unknown.", "La cadena nunca se movió, así que el error es desconocido.")
            : new($"{frozen} of {chains} chains never moved, so the error is unknown.",
                $"{frozen} de {chains} cadenas nunca se movieron, así que el error es desconocido.");
        return new(Id, evidence.FrozenChains / evidence.Chains, MostFrozen, cause + new Phrase(
            "Choose another sampler or start, or a smaller step if it has one; raise n if moves are merely rare.",
            "Elija otro muestreador u otro inicio, o un paso menor si lo tiene; aumente n si los movimientos solo son raros."));
    }

    public static Finding? Disagreeing(SeriesEvidence series) =>
        Disagreeing(series.Ranks.Bulk) ?? Disagreeing(series.Ranks.Folded);

    /// <summary>Whether the first stretch of the chains lies apart from the rest, which ranks and halves hardly notice.</summary>
    public static Finding? Drifting(SeriesEvidence series)
    {
        // Below a quarter of the error, a drift does no harm.
        double errors = Math.Abs(series.Drift) / series.DriftError.StdError;
        if (!(errors > LeastDrift && Math.Abs(series.Drift) > series.Error.StdError / 4))
        {
            return null;
        }

        double limit = Math.Max(LeastDrift, CriticalValues.Student(0.9999, series.DriftError.Degrees));
        return errors <= limit ? null : new(Id, errors, limit, new Phrase(
            "The first draws differ from the rest: the start has not been forgotten. Raise warmup.",
            "Las primeras muestras difieren del resto: el inicio no se ha olvidado. Aumente warmup."));
    }

    private static Finding? Disagreeing(Disagreement halves)
    {
        double limit = halves.Rhat > LeastRhat ? Math.Clamp(halves.Limit(Tail, Slack), LeastRhat, MostRhat) : LeastRhat;
        if (!(halves.Rhat > limit))
        {
            return null;
        }

        string rhat = double.IsFinite(halves.Rhat) ? halves.Rhat.ToString("0.000", CultureInfo.InvariantCulture) : "∞";
        return new(Id, halves.Rhat, limit, new Phrase(
            $"The chains, or their halves, disagree (R-hat = {rhat}). Raise warmup and n; "
                + "if there are several modes, use parallel_tempering.",
            $"Las cadenas, o sus mitades, no concuerdan (R-hat = {rhat}). Aumente warmup y n; "
                + "si hay varias modas, use parallel_tempering."));
    }
}
