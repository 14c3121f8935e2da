using System.Globalization;
using CsCheck;
using McRunner.Reports.Text;

namespace McRunner.Tests.Reports;

public class NotationTests
{
    private static readonly Notation Plain = new(typeset: false), Typeset = new(typeset: true);

    [Theory]
    [InlineData(3.1417123, 0.000204, "3.14171 ± 0.00020", "3.14171(20)")]
    [InlineData(3.4e-89, 2.1e-91, "(3.400 ± 0.021) × 10⁻⁸⁹", "3.400(21) × 10⁻⁸⁹")]
    [InlineData(1e9 + 0.5, 0.0029, "1 000 000 000.5000 ± 0.0029", "1 000 000 000.5000(29)")]
    [InlineData(5.01e199, 2.9e197, "(5.010 ± 0.029) × 10¹⁹⁹", "5.010(29) × 10¹⁹⁹")]
    [InlineData(-12.34, 1.5, "−12.3 ± 1.5", "−12.3(1.5)")]
    [InlineData(12345, 230, "12 350 ± 230", "12 350(230)")]
    [InlineData(0.99996, 0.00997, "1.000 ± 0.010", "1.000(10)")]
    [InlineData(-0.00001, 0.02, "0.000 ± 0.020", "0.000(20)")]
    [InlineData(3.14159265359, 2.1e-10, "3.14159265359 ± 2.1 × 10⁻¹⁰", "3.14159265359(21)")]
    [InlineData(3, 0, "3", "3")]
    public void Estimates_are_rounded_to_the_second_digit_of_their_error(
        double value, double error, string plusMinus, string concise)
    {
        Assert.Equal(plusMinus, Typeset.PlusMinus(value, error).Replace(Notation.ThinSpace, ' '));
        Assert.Equal(concise, Typeset.Concise(value, error).Replace(Notation.ThinSpace, ' '));
    }

    [Theory]
    [InlineData(0.1, "0.1")]
    [InlineData(1e6, "1000000")]
    [InlineData(1e10, "1e10")]
    [InlineData(-2.5e-7, "-2.5e-7")]
    [InlineData(double.PositiveInfinity, "inf")]
    [InlineData(double.NaN, "NaN")]
    public void Parameters_have_only_the_digits_that_they_need(double value, string text) =>
        Assert.Equal(text, Plain.Short(value));

    [Fact]
    public void A_column_can_give_every_value_a_power_of_ten() =>
        Assert.Equal("3.9(3.2)e-4", Plain.Concise(0.00039, 0.00032, scientific: true));

    [Fact]
    public void An_error_below_rounding_is_never_shown_as_zero()
    {
        Assert.EndsWith("± 3.0e-20", Plain.PlusMinus(1.5, 3e-20));
        Assert.EndsWith("± 3.0e-20", Plain.Concise(1.5, 3e-20));
    }

    [Fact]
    public void Rounding_moves_no_estimate_by_more_than_a_twentieth_of_its_error() =>
        Gen.Select(Gen.Double[-10, 10], Gen.Int[-280, 280], Gen.Double[-12, 3]).Sample(
            (mantissa, power, relative) =>
            {
                double value = mantissa * Math.Pow(10, power), error = Math.Pow(10, power + relative);
                double shown = double.Parse(Plain.Rounded(value, error), CultureInfo.InvariantCulture);
                Assert.InRange(Math.Abs(shown - value) / error, 0, 0.053);
            },
            seed: "0000000000001", iter: 2000, threads: 1);
}
