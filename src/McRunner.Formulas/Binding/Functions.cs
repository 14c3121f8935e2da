using McRunner.Formulas.Distributions;
using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Binding;

/// <summary>A function of the language: its parameters as a message shows them, and how many arguments it takes.</summary>
internal sealed record Function(string Parameters, int Least, int Most, Func<Value[], Value> Apply);

/// <summary>The functions that a formula may call.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Function> All = new()
    {
        ["exp"] = One(x => Exp(x[0])),
        ["expm1"] = One(x => Expm1(x[0])),
        ["log"] = One(x => LogSpace.WhereNeeded(x[0])),
        ["ln"] = One(x => LogSpace.WhereNeeded(x[0])),
        ["log1p"] = One(x => x[0].Is<Op.Exp>() ? Softplus(x[0].Arguments[0]) : Log1p(x[0])),
        ["log2"] = One(x => Map<Op.Log2>(x)),
        ["log10"] = One(x => Map<Op.Log10>(x)),
        ["sqrt"] = One(x => Sqrt(x[0])),
        ["abs"] = One(x => Abs(x[0])),
        ["sign"] = One(x => Sign(x[0])),
        ["floor"] = One(x => Floor(x[0])),
        ["ceil"] = One(x => Ceiling(x[0])),
        ["round"] = One(x => Round(x[0])),
        ["sin"] = One(x => Sin(x[0])),
        ["cos"] = One(x => Cos(x[0])),
        ["tan"] = One(x => Tan(x[0])),
        ["asin"] = One(x => Map<Op.Asin>(x)),
        ["acos"] = One(x => Map<Op.Acos>(x)),
        ["atan"] = One(x => Map<Op.Atan>(x)),
        ["sinh"] = One(x => Sinh(x[0])),
        ["cosh"] = One(x => Cosh(x[0])),
        ["tanh"] = One(x => Tanh(x[0])),
        ["erf"] = One(x => Map<Op.Erf>(x)),
        ["erfc"] = One(x => Map<Op.Erfc>(x)),
        ["gamma"] = One(x => Map(Special.Gamma, x)),
        ["lgamma"] = One(x => LogGamma(x[0])),
        ["sum"] = One(x => Sum(x[0])),
        ["prod"] = One(x => Product(x[0])),
        ["mean"] = One(x => Mean(x[0])),
        ["var"] = One(x => Variance(x[0])),
        ["sd"] = One(x => Sqrt(Variance(x[0]))),
        ["median"] = One(x => Median(x[0])),
        ["length"] = One(x => x[0].Graph.Constant(x[0].Length)),
        ["cumsum"] = One(x => RunningSum(x[0])),
        ["cumprod"] = One(x => RunningProduct(x[0])),
        ["cummin"] = One(x => RunningMin(x[0])),
        ["cummax"] = One(x => RunningMax(x[0])),
        ["mod"] = new("x, divisor", 2, 2, x => Mod(x[0], x[1])),
        ["atan2"] = new("y, x", 2, 2, x => Atan2(x[0], x[1])),
        ["lbeta"] = new("a, b", 2, 2, x => LogBeta(x[0], x[1])),
        ["dot"] = new("x, y", 2, 2, x => Sum(x[0] * x[1])),
        ["if"] = new("condition, then, otherwise", 3, 3, x => If(x[0], x[1], x[2])),
        ["seq"] = new("from, to, by", 2, 3, Steps),
        ["min"] = new("x, y", 1, int.MaxValue, x => x.Length == 1 ? Smallest(x[0]) : x.Aggregate(Min)),
        ["max"] = new("x, y", 1, int.MaxValue, x => x.Length == 1 ? Largest(x[0]) : x.Aggregate(Max)),
        ["logsumexp"] = new("x, y", 1, int.MaxValue, x => x.Length == 1 ? LogSumExp(x[0]) : x.Aggregate(LogAddExp)),
    };

    public static IEnumerable<string> Names => [.. All.Keys, "pdf", "logpdf", "cdf", "ccdf", "quantile"];

    public static Function? Find(string name) => All.GetValueOrDefault(name);

    public static Func<Distribution, Value, Value>? OfDistribution(string name) => name switch
    {
        "pdf" => (distribution, x) => distribution.Pdf(x),
        "logpdf" => (distribution, x) => distribution.LogPdf(x),
        "cdf" => (distribution, x) => distribution.Cdf(x),
        "ccdf" => (distribution, x) => distribution.Ccdf(x),
        "quantile" => (distribution, p) => distribution.Quantile(Domain.Probability(p, "p", "quantile")),
        _ => null,
    };

    /// <summary>How to write a function that another language has under this name.</summary>
    public static string? Translation(string name) => name switch
    {
        "pow" or "power" => "Write x^y.",
        "factorial" => "Write gamma(n + 1).",
        "choose" => "Write exp(-lbeta(k + 1, n - k + 1)) / (n + 1).",
        "ifelse" or "where" => "Write if(condition, a, b).",
        "c" => "Write a list as [1, 2, 3].",
        "pmin" or "minimum" or "pmax" or "maximum" => "Write min(a, b) or max(a, b).",
        "ceiling" => "Write ceil(x).",
        "std" => "Write sd(x).",
        "len" => "Write length(x).",
        "arcsin" or "arccos" or "arctan" => $"Write a{name[3..]}(x).",
        "plogis" or "expit" or "inv_logit" or "sigmoid" => "Write cdf(logistic(0, 1), x).",
        "logit" or "qlogis" => "Write log(p / (1 - p)).",
        "dnorm" or "pnorm" or "qnorm" => "Write pdf(normal(0, 1), x), cdf(normal(0, 1), x) or quantile(normal(0, 1), p).",
        _ => null,
    };

    private static Function One(Func<Value[], Value> apply) => new("x", 1, 1, apply);

    private static Value Steps(Value[] arguments)
    {
        Graph graph = arguments[0].Graph;
        if (!Array.TrueForAll(arguments, argument => argument.Length == 1 && argument.Always(double.IsFinite)))
        {
            return graph.Fail("The arguments of seq must be finite numbers or parameters, as in seq(1, 10).");
        }

        double from = arguments[0].Constants![0], to = arguments[1].Constants![0];
        double by = arguments.Length > 2 ? arguments[2].Constants![0] : to < from ? -1 : 1;
        double length = Math.Floor(((to - from) / by) + 1e-10) + 1;
        return !(length >= 1) || by == 0 ? graph.Fail("This step never reaches the end of seq. Change its sign or size.")
            : length > Graph.LongestVector ? graph.TooLong(length)
            : Sequence(graph, from, (int)length, by);
    }
}
