using System.Globalization;
using System.Numerics;

namespace McRunner.Reports.Text;

/// <summary>
/// Writes numbers, either typeset (−3.40 × 10⁻⁸⁹, 1 000 000) or as a program reads them (-3.40e-89, 1000000). An estimate is
/// rounded to the second digit of its error.
/// </summary>
internal sealed class Notation(bool typeset)
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    public const string Unknown = "–";
    public const char ThinSpace = '\u202F';
    private const string Raised = "0123456789-";
    private const int DigitsWithoutError = 12, MostDigits = 16;

    public static string Raise(int exponent) =>
        string.Concat(Invariant(exponent, "0").Select(c => Superscripts[Raised.IndexOf(c)]));

    /// <summary>The ordinary digit or minus sign of a superscript one.</summary>
    public static char Lower(char superscript) => superscript == '⁻' ? '−' : Raised[Superscripts.IndexOf(superscript)];

    /// <summary>The power of ten of the leading digit, after rounding to so many digits.</summary>
    public static int Magnitude(double value, int digits = MostDigits)
    {
        string text = Invariant(value, $"E{digits - 1}");
        return int.Parse(text.AsSpan(text.IndexOf('E') + 1), CultureInfo.InvariantCulture);
    }

    public static bool NeedsPower(double? value, int digits) =>
        value is { } x && double.IsFinite(x) && x != 0 && Magnitude(x, digits) is < -5 or > 5;

    public static bool NeedsPowerWithError(double? value, double? error) => Precision(value, error) is (_, not 0);

    /// <summary>To so many significant digits, keeping the zeros among them.</summary>
    public string Digits(double? value, int digits, bool scientific = false)
    {
        if (value is not { } x || !double.IsFinite(x) || x == 0)
        {
            return Special(value);
        }

        int magnitude = Magnitude(x, digits), exponent = scientific || NeedsPower(x, digits) ? magnitude : 0;
        return Mantissa(x, magnitude - digits + 1, exponent) + Power(exponent);
    }

    /// <summary>With no more digits than it needs, as a parameter or a count is written.</summary>
    public string Short(double? value, int digits = 10)
    {
        if (value is not { } x || !double.IsFinite(x) || x == 0)
        {
            return Special(value);
        }

        int magnitude = Magnitude(x, digits);
        int needed = Invariant(Math.Abs(x), $"E{digits - 1}").Split('E')[0].TrimEnd('0').Length - 1;
        int exponent = magnitude < -5 || (magnitude > 6 && magnitude - needed > 3) ? magnitude : 0;
        string mantissa = Mantissa(x, magnitude - needed + 1, exponent);
        return typeset && exponent != 0 && mantissa == "1" ? "10" + Raise(exponent) : mantissa + Power(exponent);
    }

    public string Count(double? value) => Short(value is { } x ? Math.Round(x) : null, 15);

    public string Fixed(double? value, int decimals) =>
        value is { } x && Math.Abs(x) < 1e6 ? Mantissa(x, -decimals, 0) : Digits(value, 3);

    /// <summary>Rounded to the given power of ten, as the ticks of an axis are.</summary>
    public string AtPlace(double value, int place) => Mantissa(value, place, 0);

    /// <summary>Rounded by an error.</summary>
    public string Rounded(double? value, double? error) => Precision(value, error) is var (place, exponent)
        ? Mantissa(value!.Value, place, exponent) + Power(exponent)
        : Short(value, DigitsWithoutError);

    /// <summary>3.14171 ± 0.00020, or (3.400 ± 0.021) × 10⁻⁸⁹.</summary>
    public string PlusMinus(double? value, double? error)
    {
        if (Precision(value, error) is not var (place, exponent))
        {
            return Rounded(value, error);
        }

        string mantissa = Mantissa(value!.Value, place, exponent);
        return Magnitude(error!.Value, 2) - exponent < -5 || Magnitude(error.Value, 2) <= place
            ? $"{mantissa}{Power(exponent)} ± {Digits(error, 2)}"
            : exponent == 0 ? $"{mantissa} ± {Mantissa(error.Value, place, 0)}"
            : $"({mantissa} ± {Mantissa(error.Value, place, exponent)}){Power(exponent)}";
    }

    /// <summary>3.14171(20): the error in units of the last digit.</summary>
    public string Concise(double? value, double? error, bool scientific = false)
    {
        if (Precision(value, error, scientific) is not var (place, exponent) || Magnitude(error!.Value, 2) < place)
        {
            return PlusMinus(value, error);
        }

        // An error that straddles the decimal point keeps it: 12.3(1.5).
        string units =
            Mantissa(error.Value, place, place - exponent >= -1 && Magnitude(error.Value, 2) >= exponent ? exponent : place);
        return $"{Mantissa(value!.Value, place, exponent)}({units}){Power(exponent)}";
    }

    /// <summary>[3.14132, 3.14210], or [3.359, 3.441] × 10⁻⁸⁹.</summary>
    public string Interval(double? lower, double? upper, double? error)
    {
        if (lower is not { } low || upper is not { } high)
        {
            return Unknown;
        }

        if (Precision(Math.Max(Math.Abs(low), Math.Abs(high)), error) is not var (place, exponent))
        {
            return $"[{Rounded(low, error)}, {Rounded(high, error)}]";
        }

        string shared = typeset ? Power(exponent) : "", each = typeset ? "" : Power(exponent);
        return $"[{Mantissa(low, place, exponent)}{each}, {Mantissa(high, place, exponent)}{each}]{shared}";
    }

    private static string Invariant(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>The power of ten of the last digit shown, and the one taken out as a factor.</summary>
    private static (int Place, int Exponent)? Precision(double? value, double? error, bool scientific = false)
    {
        if (value is not { } x || error is not { } e || !double.IsFinite(x) || !double.IsFinite(e) || e <= 0)
        {
            return null;
        }

        int magnitude = Math.Max(x == 0 ? int.MinValue : Magnitude(x), Magnitude(e, 2));
        int place = Math.Max(Magnitude(e, 2) - 1, magnitude - MostDigits + 1);
        return (place, scientific || magnitude < -4 || place > 2 ? magnitude : 0);
    }

    /// <summary>The digits of |value| / 10^place, rounded. It works on decimal text, since dividing would round twice.</summary>
    private static string Units(double value, int place)
    {
        if (place <= 0)
        {
            return Invariant(Math.Abs(value), $"F{-place}").Replace(".", "").TrimStart('0');
        }

        BigInteger unit = BigInteger.Pow(10, place);
        return ((new BigInteger(Math.Abs(value)) + (unit / 2)) / unit).ToString(CultureInfo.InvariantCulture).TrimStart('0');
    }

    private string Mantissa(double value, int place, int exponent)
    {
        string units = Units(value, place), sign = value < 0 && units.Length > 0 ? Minus : "";
        int decimals = Math.Max(0, exponent - place);
        string digits = (units.Length == 0 ? "" : units + new string('0', Math.Max(0, place - exponent)))
            .PadLeft(decimals + 1, '0');
        return sign + Grouped(digits[..^decimals]) + (decimals > 0 ? "." + digits[^decimals..] : "");
    }

    private string Minus => typeset ? "−" : "-";

    private string Grouped(string whole)
    {
        for (int at = typeset && whole.Length > 4 ? whole.Length - 3 : 0; at > 0; at -= 3)
        {
            whole = whole.Insert(at, ThinSpace.ToString());
        }

        return whole;
    }

    private string Power(int exponent) =>
        exponent == 0 ? "" : typeset ? $"{ThinSpace}×{ThinSpace}10{Raise(exponent)}" : "e" + Invariant(exponent, "0");

    private string Special(double? value) => value switch
    {
        null => Unknown,
        0 => "0",
        double.NaN => "NaN",
        _ => (value < 0 ? Minus : "") + (typeset ? "∞" : "inf"),
    };
}
