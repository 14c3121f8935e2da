using McRunner.Formulas.Syntax;
using McRunner.Plugins;
using McRunner.Tests.Support;

namespace McRunner.Tests.Running;

public class RegistryTests
{
    [Fact]
    public void A_plugins_function_serves_blocks_and_gradients()
    {
        using var lab = new Lab();
        string path = lab.Write("test.yaml", """
            target: {type: density, over: {x: [0, 1]}, density: "ramp(x, 3)"}
            methods: {blocks: {sampler: rejection}, gradients: {sampler: nuts}}
            n: 4000
            """);
        IEnumerable<ResultRow> means =
            MonteCarlo.Run(path, new() { Plugins = [new Ramp()] }).Results.Where(row => row.Quantity == "x");
        Assert.Equal(2, means.Count(row => Math.Abs(row.Estimate.Value - 0.6) < 4 * row.StdError));
        Assert.Contains("ramp", Assert.Throws<ExperimentException>(() => MonteCarlo.Run(path)).Message);
    }

    [Theory]
    [InlineData("exp")]
    [InlineData("normal")]
    [InlineData("two words")]
    public void A_function_cannot_take_a_built_in_or_unusable_name(string name) =>
        Assert.Throws<ArgumentException>(() => BuiltIn.Registry().AddFunction(name, 1, x => x[0]));

    [Fact]
    public void A_loaded_assembly_is_recorded_by_name_and_hash()
    {
        using var lab = new Lab();
        string yaml = "target: {type: integral, over: {x: [0, 1]}, integrand: x}\nn: 10", without = lab.Plan(yaml).Fingerprint;
        var problems = new Problems();
        Core.Plugins.PluginLoader.Load(typeof(Ramp).Assembly.Location, lab.Registry, problems);
        ExperimentResults results = Lab.Finish(lab.Plan(yaml.Replace("integrand: x", "integrand: 'ramp(x, 0)'"))).Results;
        Assert.Equal((false, 1.0), (problems.Any, results.Results[0].Estimate));
        Assert.Matches("McRunner.Tests [0-9a-f]{64}", $"{results.Plugins.Single().Name} {results.Plugins.Single().Sha256}");
        Assert.NotEqual(without, lab.Plan(yaml).Fingerprint);
    }
}

public sealed class Ramp : IPlugin
{
    public void Register(Registry registry) => registry.AddFunction("ramp", 2, x => 1 + (x[1] * x[0]));
}
