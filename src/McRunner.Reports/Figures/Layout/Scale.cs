using System.Globalization;
using McRunner.Numerics.Functions;
using McRunner.Reports.Text;

namespace McRunner.Reports.Figures.Layout;

/// <summary>A mark on an axis, at a share of its length. A minor one has no text.</summary>
internal sealed record Tick(double Share, string? Text);

/// <summary>Maps values to shares of an axis's length, and chooses its ticks.</summary>
internal abstract class Scale
{
    protected const double Margin = 0.04;
    protected static readonly Notation Write = new(typeset: true);

    /// <summary>A logarithmic axis with nothing positive on it is drawn as a linear one.</summary>
    public static Scale Of(IEnumerable<double> values, bool log, bool fromZero, bool whole)
    {
        double[] finite = [.. values.Where(value => Math.Abs(value) < 1e307)];
        double[] positive = [.. finite.Where(value => value > 1e-307)];
        return log && positive.Length > 0 ? new LogScale(positive.Min(), positive.Max())
            : new LinearScale(
                finite.DefaultIfEmpty().Min(), finite.DefaultIfEmpty().Max(), fromZero, whole || finite.All(double.IsInteger));
    }

    public abstract double Share(double value);

    /// <summary>At most so many with text, or the fewest that still show the scale.</summary>
    public abstract IReadOnlyList<Tick> Ticks(int most);

    /// <summary>The axis's label, with any offset or factor that was taken out of the ticks.</summary>
    public virtual string Title(string label) => label;

    protected static double Ten(int power) => double.Parse($"1e{power}", CultureInfo.InvariantCulture);

    /// <summary>The finest of the steps 1, 2 and 5 times a power of ten with at most so many multiples in a range.</summary>
    protected static (double[] Values, int Place) Multiples(double low, double high, int most, int finest = -320)
    {
        (double[] Values, int Place) chosen = ([], 0);
        for (int place = Math.Max(finest, Notation.Magnitude(high - low) - 2); ; place++)
        {
            foreach (double step in new[] { Ten(place), 2 * Ten(place), 5 * Ten(place) })
            {
                double first = Math.Ceiling(low / step), count = Math.Floor(high / step) - first + 1;
                if (count < 2 && chosen.Values.Length > 0)
                {
                    return chosen;
                }

                chosen = ([.. Enumerable.Range(0, (int)Math.Max(0, count)).Select(i => (first + i) * step)], place);
                if (count <= most)
                {
                    return chosen;
                }
            }
        }
    }
}

internal sealed class LinearScale : Scale
{
    private readonly double low, high, offset;
    private readonly int exponent;
    private readonly bool whole;

    public LinearScale(double least, double most, bool fromZero, bool whole)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        bool flat = most - least <= Math.Max(1e-14 * size, 1e-305);
        double margin = !flat ? Margin * (most - least) : size > 1e-300 ? 0.1 * size : 1;

        // Ticks that would share their first six digits are counted from a round number instead.
        if (!flat && most - least < 1e-5 * size)
        {
            int place = Notation.Magnitude(most - least) + 1;
            offset = double.Parse(new Notation(typeset: false).AtPlace(least, place), CultureInfo.InvariantCulture);
        }

        (low, high) = (least - offset - (fromZero && least == 0 ? 0 : margin), most - offset + margin);
        int magnitude = Notation.Magnitude(Math.Max(Math.Abs(low), Math.Abs(high)));
        (exponent, this.whole) = (magnitude is < -3 or > 5 ? magnitude : 0, whole && most - least >= 2);
    }

    public override double Share(double value) => (value - offset - low) / (high - low);

    public override IReadOnlyList<Tick> Ticks(int most)
    {
        (double unit, int finest) = (Ten(exponent), whole ? -exponent : -20);
        (double[] values, int place) = Multiples(low / unit, high / unit, most, finest);
        return [.. values.Select(value => new Tick(((value * unit) - low) / (high - low), Write.AtPlace(value, place)))];
    }

    public override string Title(string label)
    {
        string shifted = offset == 0 ? label : $"{label} {(offset > 0 ? '−' : '+')} {Write.Short(Math.Abs(offset), 15)}";
        return exponent == 0 ? shifted : $"{(offset == 0 ? shifted : $"({shifted})")} / 10{Notation.Raise(exponent)}";
    }
}

internal sealed class LogScale : Scale
{
    private readonly double low, high;

    public LogScale(double least, double most)
    {
        double margin = most > least * 1.001 ? Margin * (Decades(most) - Decades(least)) : 0.5;
        (low, high) = (Decades(least) - margin, Decades(most) + margin);
    }

    public override double Share(double value) => value > 0 ? (Decades(value) - low) / (high - low) : double.NegativeInfinity;

    public override IReadOnlyList<Tick> Ticks(int most)
    {
        int first = (int)Math.Floor(low), last = (int)Math.Floor(high), decades = last - first;
        if (high - low < 0.75)
        {
            double[] values = Multiples(Real.Exp(low * Real.Log(10)), Real.Exp(high * Real.Log(10)), most).Values;
            return [.. values.Select(value => new Tick(Share(value), Write.Short(value)))];
        }

        int stride = Math.Max(1, (decades + most - 1) / most);
        bool plain = first >= -4 && last <= 3;
        string? Text(int digit, int power) => decades < 2 ? (digit is 1 or 2 or 5 ? Write.Short(digit * Ten(power)) : null)
            : digit > 1 || power % stride != 0 ? null : plain ? Write.Short(Ten(power)) : "10" + Notation.Raise(power);
        return [.. from power in Enumerable.Range(first, decades + 1)
                   from digit in Enumerable.Range(1, decades <= 8 ? 9 : 1)
                   let tick = new Tick((power + Decades(digit) - low) / (high - low), Text(digit, power))
                   where tick.Share is >= 0 and <= 1 && (decades <= 40 || tick.Text is not null)
                   select tick];
    }

    private static double Decades(double value) => Real.Log(value) / Real.Log(10);
}

/// <summary>Named positions 0, 1, 2 and so on; on an upright axis the first is at the top.</summary>
internal sealed class CategoryScale(IReadOnlyList<string> names, bool downwards) : Scale
{
    public override double Share(double value) => (downwards ? names.Count - 0.5 - value : value + 0.5) / names.Count;

    public override IReadOnlyList<Tick> Ticks(int most)
    {
        int stride = (names.Count + most - 1) / most;
        return [.. names.Select((name, at) => new Tick(Share(at), at % stride == 0 ? name : null))];
    }
}
