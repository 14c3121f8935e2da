using McRunner.Core.Findings;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Inference;

/// <summary>The mean given for a control is not its mean. That biases every estimate, and no error bar would show it.</summary>
internal static class ControlMeanMissed
{
    private const double Level = 1 - 1e-5;

    public static Finding? Check(Columns columns, Totals totals, int column)
    {
        ref readonly Moments noise = ref totals.Noise[column];
        double seen = totals.Level[column].Mean, given = columns.ControlMean(column);
        double errors = (Math.Abs(seen - given) - (1e-12 * Math.Abs(given))) / totals.Error(column);
        double limit = CriticalValues.Student(Level, Math.Min(totals.Degrees, noise.Carriers));
        if (!Regression.Varies(totals, column) || !(errors > limit) || FewHits.IsRareIndicator(totals.Level[column]))
        {
            return null;
        }

        string which = Phrase.Number(column - columns.Outputs + 1), far = Phrase.Number(errors), average = Phrase.Number(seen);
        return new("exact_missed", errors, limit, new Phrase(
            $"Control {which} averaged {average}, {far} standard errors from the mean given for it, which biases this estimate. "
                + "Correct that mean.",
            $"El control {which} promedió {average}, a {far} errores estándar de la media indicada, "
                + "lo que sesga esta estimación. "
                + "Corrija esa media."));
    }
}
