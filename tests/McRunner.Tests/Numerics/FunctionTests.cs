using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Tests.Numerics;

public class FunctionTests
{
    private const double Inf = double.PositiveInfinity, NaN = double.NaN;

    private static readonly ILookup<string, double[]> References = ReferenceTable.Read("functions.tsv");

    private static readonly double[] Awkward =
        [0, -0.0, 1, -1, 2, -2, 0.5, -0.5, 3, -3, Inf, -Inf, NaN, 5e-324, -5e-324, 1e-310, 1e308, -1e308, 709.9, -745.2, 1e22];

    public static TheoryData<string> Elementary =>
        [.. "exp expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh pow atan2".Split()];

    [Theory]
    [MemberData(nameof(Elementary))]
    [InlineData("erf")]
    public void An_elementary_function_is_within_two_ulp(string name) => AssertUlps(name, 2, (x, y) => Scalar(name, x, y));

    [Theory]
    [InlineData("erfc", 3)]
    [InlineData("normal_cdf", 4)]
    [InlineData("normal_log_cdf", 8)]
    [InlineData("normal_quantile", 24)]
    public void A_normal_function_is_within_its_stated_bound(string name, double ulps) =>
        AssertUlps(name, ulps, (x, y) => Scalar(name, x, y));

    [Fact]
    public void The_gamma_functions_are_within_sixteen_ulp()
    {
        AssertUlps("gamma", 16, (x, _) => GammaFunctions.Gamma(x));
        AssertUlps("lgamma", 16, (x, _) => GammaFunctions.LogGamma(x));
        AssertUlps("lbeta", 16, GammaFunctions.LogBeta);
    }

    [Theory]
    [MemberData(nameof(Elementary))]
    public void Special_values_are_those_of_IEEE_754(string name)
    {
        foreach ((double x, double y) in Awkward.SelectMany(_ => Awkward, (x, y) => (x, y)))
        {
            double expected = Platform(name, x, y), actual = Scalar(name, x, y);
            bool agrees = double.IsNaN(expected) ? double.IsNaN(actual)
                : expected == 0 || double.IsInfinity(expected) ? Bits(expected) == Bits(actual)
                : Math.Abs(actual - expected) <= 3 * Ulp(expected);
            Assert.True(agrees, $"{name}({x}, {y}) gave {actual}, not {expected}");
        }
    }

    [Theory]
    [MemberData(nameof(Elementary))]
    [InlineData("erf")]
    [InlineData("erfc")]
    [InlineData("normal_cdf")]
    [InlineData("normal_log_cdf")]
    [InlineData("normal_quantile")]
    [InlineData("normal_quantile_of_log")]
    [InlineData("deviance")]
    [InlineData("lgamma")]
    [InlineData("digamma")]
    [InlineData("mod")]
    [InlineData("poisson_draw")]
    [InlineData("binomial_draw")]
    [InlineData("gamma_draw")]
    public void Every_width_gives_the_same_bits_whatever_shares_the_register(string name)
    {
        Random random = new(1);
        double Next() => random.Next(8) switch
        {
            0 => Awkward[random.Next(Awkward.Length)],
            1 => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-40, 40)),
            2 => 5 * random.NextDouble(),
            _ => random.NextDouble(),
        };
        double[] x = [.. Enumerable.Range(0, 4096).Select(_ => Next())], y = [.. x.Select(_ => Next())];
        long[] alone = [.. x.Zip(y, (a, b) => Bits(Scalar(name, a, b)))];
        Assert.Equal(alone, Across<Lanes128>(name, x, y));
        Assert.Equal(alone, Across<Lanes256>(name, x, y));
        Assert.Equal(alone, Across<Lanes512>(name, x, y));
    }

    [Fact]
    public void Exact_powers_logarithms_and_factorials_are_exact()
    {
        double factorial = 1;
        for (int n = 1; n <= 22; n++)
        {
            double power = double.Parse($"1e{n}", System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(power, Real.Pow(10, n));
            Assert.Equal(n, Scalar("log10", power, 0));
            Assert.Equal(-n, Scalar("log2", Math.ScaleB(1, -n), 0));
            Assert.Equal(Math.ScaleB(1, 40 * n), Real.Pow(2, 40 * n));
            Assert.Equal(n, Real.Pow(n * n, 0.5));
            Assert.Equal(factorial *= n, GammaFunctions.Gamma(n + 1));
        }
    }

    [Fact]
    public void Critical_values_match_published_tables()
    {
        Assert.Equal(12.7062047362, CriticalValues.Student(0.95, 1), 9);
        Assert.Equal(2.2281388520, CriticalValues.Student(0.95, 10), 9);
        Assert.Equal(1.9623390808, CriticalValues.Student(0.95, 1000), 9);
        Assert.Equal(3.3258345304, CriticalValues.Fisher(0.05, 5, 10), 9);
        Assert.Equal(0, CriticalValues.Proportion(0, 100, 0.95).Lower);
        Assert.Equal(1 - Math.Pow(0.025, 0.01), CriticalValues.Proportion(0, 100, 0.95).Upper, 12);
    }

    private static void AssertUlps(string name, double bound, Func<double, double, double> function)
    {
        (double error, double[] row) = References[name]
            .Select(row => (Error: Math.Abs(function(row[0], row[1]) - row[2] - (row[3] * row[2])) / Ulp(row[2]), row))
            .MaxBy(pair => double.IsNaN(pair.Error) ? Inf : pair.Error);
        Assert.True(error <= bound, $"{name}({row[0]}, {row[1]}) is off by {error:F2} ulp");
    }

    private static double Ulp(double x) => Math.BitIncrement(Math.Abs(x)) - Math.Abs(x);

    private static long Bits(double x) => BitConverter.DoubleToInt64Bits(double.IsNaN(x) ? NaN : x);

    private static double Scalar(string name, double x, double y) => Apply<Lanes128>(name, x, y).First;

    private static unsafe long[] Across<T>(string name, double[] x, double[] y) where T : struct, ILanes<T>
    {
        double[] results = new double[x.Length];
        fixed (double* a = x, b = y, result = results)
        {
            for (int i = 0; i < x.Length; i += T.Count)
            {
                T.Store(Apply(name, T.Load(a + i), T.Load(b + i)), result + i);
            }
        }

        return [.. results.Select(Bits)];
    }

    private static T Apply<T>(string name, T x, T y) where T : struct, ILanes<T> => name switch
    {
        "exp" => Exponentials<T>.Exp(x),
        "expm1" => Exponentials<T>.Expm1(x),
        "sinh" => Exponentials<T>.Sinh(x),
        "cosh" => Exponentials<T>.Cosh(x),
        "tanh" => Exponentials<T>.Tanh(x),
        "log" => Logarithms<T>.Log(x),
        "log2" => Logarithms<T>.Log2(x),
        "log10" => Logarithms<T>.Log10(x),
        "log1p" => Logarithms<T>.Log1p(x),
        "pow" => Logarithms<T>.Pow(x, y),
        "sin" => Trigonometry<T>.Sin(x),
        "cos" => Trigonometry<T>.Cos(x),
        "tan" => Trigonometry<T>.Tan(x),
        "asin" => Trigonometry<T>.Asin(x),
        "acos" => Trigonometry<T>.Acos(x),
        "atan" => Trigonometry<T>.Atan(x),
        "atan2" => Trigonometry<T>.Atan2(x, y),
        "erf" => Gaussian<T>.Erf(x),
        "erfc" => Gaussian<T>.Erfc(x),
        "normal_cdf" => Gaussian<T>.Cdf(x),
        "normal_log_cdf" => Gaussian<T>.LogCdf(x),
        "normal_quantile" => Gaussian<T>.Quantile(x),
        "normal_quantile_of_log" => Gaussian<T>.QuantileOfLog(-T.Abs(x) - 1),
        "deviance" => GammaFunctions.Deviance(x, y),
        "lgamma" => GammaFunctions.LogGamma(9 * x),
        "digamma" => GammaFunctions.Digamma(9 * x),
        "mod" => Remainders.Mod(x, y),
        "poisson_draw" => CountDraws.Poisson(x, 40 * y),
        "binomial_draw" => CountDraws.Binomial(x, 100, y),
        _ => GammaDraws.Finish(GammaDraws.Trial(Gaussian<T>.Quantile(x), -0.01, y + 1), x, y + 1),
    };

    private static double Platform(string name, double x, double y) => name switch
    {
        "expm1" => Math.Abs(x) < 1e-100 ? x : Math.Exp(x) - 1,
        "log1p" => Math.Abs(x) < 1e-100 ? x : Math.Log(1 + x),
        "pow" => x == 1 || y == 0 || (x == -1 && double.IsInfinity(y)) ? 1 : Math.Pow(x, y),
        "atan2" => Math.Atan2(x, y),
        _ => (double)typeof(Math).GetMethod(char.ToUpperInvariant(name[0]) + name[1..], [typeof(double)]).Invoke(null, [x]),
    };
}
