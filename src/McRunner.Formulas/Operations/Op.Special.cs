using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;

namespace McRunner.Formulas.Operations;

/// <summary>The kernels of <see cref="Special"/>.</summary>
internal static partial class Op
{
    internal struct LogBeta : IOp { static T IOp.Of<T>(T a, T b, T c) => GammaFunctions.LogBeta(a, b); }

    internal struct GammaLogCdf : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteGamma.Tails(a, b).Lower; }

    internal struct GammaLogCcdf : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteGamma.Tails(a, b).Upper; }

    internal struct GammaLogQuantile : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteGamma.LogQuantile(a, b); }

    internal struct BetaLogCdf : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteBeta.Tails(a, b, c).Lower; }

    internal struct BetaLogitQuantile : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteBeta.LogitQuantile(a, b, c); }

    internal struct StudentQuantile : IOp { static T IOp.Of<T>(T a, T b, T c) => IncompleteBeta.StudentQuantile(a, b); }

    internal struct PoissonLogCdf : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.PoissonTails(a, b).Lower; }

    internal struct PoissonLogCcdf : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.PoissonTails(a, b).Upper; }

    internal struct PoissonQuantile : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.PoissonQuantile(a, b); }

    internal struct BinomialLogCdf : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.BinomialTails(a, b, c).Lower; }

    internal struct BinomialLogCcdf : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.BinomialTails(a, b, c).Upper; }

    internal struct BinomialQuantile : IOp { static T IOp.Of<T>(T a, T b, T c) => Counts.BinomialQuantile(a, b, c); }
}
