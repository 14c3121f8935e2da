using McRunner.Methods.Chains.Estimators;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Tests.Chains;

public class MeanErrorTests
{
    private const int Trials = 2000;

    [Theory]
    [InlineData(-0.6, 4, 500)]
    [InlineData(0, 4, 100)]
    [InlineData(0.5, 1, 300)]
    [InlineData(0.9, 1, 2000)]
    [InlineData(0.9, 4, 500)]
    public void Both_errors_are_right_and_cover_on_autoregressions(double phi, int chains, int length)
    {
        double effective = chains * length / Autoregression.Time(phi);
        ChainSet[] sets = [.. Enumerable.Range(0, Trials).Select(seed => Autoregression.Draw(phi, chains, length, seed))];
        Func<ChainSet, MeanError>[] rules = [MeanError.FromAutocorrelation,
            set => new BatchRule(null).Error(set, Math.Min(effective, set.Count))];
        foreach (Func<ChainSet, MeanError> rule in rules)
        {
            MeanError[] errors = [.. sets.Select(rule)];
            Assert.InRange(Math.Sqrt(errors.Average(error => error.StdError * error.StdError) * effective), 0.95, 1.07);
            double covered = sets.Zip(errors,
                (set, error) => Math.Abs(set.Mean) / error.StdError <= CriticalValues.Student(0.95, error.Degrees))
                .Count(hit => hit);
            Assert.Equal(0.95, covered / Trials, 4 * Math.Sqrt(0.95 * 0.05 / Trials));
        }
    }

    [Fact]
    public void A_faint_slow_correlation_is_found_in_longer_bins()
    {
        // The slow part is 1% of the variance and two thirds of the squared error.
        double sum = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            ChainSet series = Autoregression.Draw(0, 1, 50000, seed);
            series.AddMultiple(0.1, Autoregression.Draw(0.99, 1, 50000, seed + 100));
            sum += Math.Pow(MeanError.FromAutocorrelation(series).StdError, 2) / 100;
        }

        Assert.Equal(1, Math.Sqrt(sum / ((1 + (0.01 * Autoregression.Time(0.99))) / 50000)), 0.1);
    }

    [Fact]
    public void Chains_stuck_apart_get_the_error_of_their_means()
    {
        MeanError error =
            MeanError.FromAutocorrelation(new([.. new[] { 1.0, 2, 3, 6 }.SelectMany(x => Enumerable.Repeat(x, 100))], 4));
        Assert.Equal(Math.Sqrt(14.0 / 3 / 4), error.StdError, 1e-12);
        Assert.Equal(3, error.Degrees, 1e-12);
    }

    [Fact]
    public void Batches_give_the_textbook_error()
    {
        MeanError error = MeanError.FromBatches(new([0, 2, 1, 3, 2, 4, 5, 7], 2), 4);
        Assert.Equal(Math.Sqrt(14.0 / 3 / 4), error.StdError, 1e-12);
        Assert.Equal(3, error.Degrees);
    }

    [Fact]
    public void A_joint_error_pools_as_covariances_do()
    {
        ChainSet[] first = [Autoregression.Draw(0, 1, 64, 1), Autoregression.Draw(0, 1, 64, 2)];
        ChainSet[] second = [Autoregression.Draw(0, 1, 64, 3), Autoregression.Draw(0.9, 1, 64, 3)];
        double Variance(ChainSet[] pair) =>
            pair[0].Contributions(8).Zip(pair[1].Contributions(8), (a, b) => Math.Pow((2 * a) - b, 2)).Sum();
        JointError joint = JointError.FromBatches(first, 8);
        joint.Pool(JointError.FromBatches(second, 8), 0.25);
        Assert.Equal(Math.Sqrt((9 * Variance(first)) + Variance(second)) / 4, joint.Along([2, -1]), 1e-12);
    }
}
