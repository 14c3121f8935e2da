using McRunner.Plugins;
using static McRunner.Plugins.OptionKind;

namespace McRunner.Core.Experiments;

/// <summary>The keys that belong to no one strategy.</summary>
internal static class Keys
{
    public static readonly Option[] Stop =
    [
        new("std_error", Formula, "Stop once every quantity's standard error is at most this."),
        new("half_width", Formula, "Stop once every interval's half-width is at most this."),
        new("relative_error", Formula, "Stop once every half-width is at most this share of its estimate."),
        new("min_n", Formula, "The least size.") { Default = "1000" },
        new("max_n", Formula, "The greatest size: by default 1e10, or 1e7 for chains."),
    ];

    public static readonly Option[] Generator =
    [
        new("type", Text, "McRunner's own, R's, or a congruential one.") { Required = true, Choices = ["default", "r", "lcg"] },
        new("multiplier", Formula, "The a in x → (a·x + c) mod m."),
        new("increment", Formula, "The c in x → (a·x + c) mod m.") { Default = "0" },
        new("modulus", Formula, "The m in x → (a·x + c) mod m, up to 2^64."),
    ];

    public static readonly Option[] Method =
    [
        new("sampler", Any, "How to draw: a name, or a mapping with 'type' and options. The target chooses the default."),
        new("estimator", Any, "How to estimate: a name, or a mapping with 'type' and options. The sampler chooses the default."),
        new("n", Formula, "The size of one replicate: evaluations, accepted draws, or kept draws of each chain."),
        new("stop", Mapping, "Run each replicate until it is precise enough, in place of a fixed n.") { Keys = Stop },
        new("generator", Any, "'default', 'r', or {type: lcg, …}; the last two repeat published numbers.") { Keys = Generator },
    ];

    public static readonly Option[] Range =
    [
        new("from", Formula, "The first value.") { Required = true },
        new("to", Formula, "The last value.") { Required = true },
        new("count", Formula, "The number of values, ends included.") { Required = true },
        new("scale", Text, "Equal differences or equal ratios.") { Default = "linear", Choices = ["linear", "log"] },
    ];

    public static readonly Option[] Column =
    [
        new("file", Text, "A CSV file, relative to the experiment file.") { Required = true },
        new("column", Text, "Its header, or its position from 1: by default the name being defined, or the only column."),
        new("delimiter", Text, "One character, 'tab' or 'space': by default detected."),
        new("decimal", Text, "The decimal mark, '.' or ',': by default detected."),
    ];

    public static readonly Option[] Save =
        [new("draws", Formula, "How many draws of each cell's first replicate go to draws.csv.") { Required = true }];

    public static readonly Option[] Report =
    [
        new("formats", List, "The documents to write: by default html and markdown.") { Choices = ["html", "markdown", "latex"] },
        new("figures", List, "The files to write for each figure.") { Default = "svg", Choices = ["svg", "pdf", "png"] },
        new("language", Text, "English or Spanish.") { Default = "en", Choices = ["en", "es"] },
        new("template", Text, "A Scriban file, or a folder whose files override the built-in ones."),
        new("timings", Flag, "Show times and efficiencies, which vary between runs.") { Default = "false" },
    ];

    /// <summary>What every target takes.</summary>
    public static readonly Option[] Target =
    [
        new("let", Mapping, "Names for parts of formulas, each of which may use those before it."),
        new("derived", Mapping, "Formulas of the estimated quantities, reported with their propagated errors."),
        new("exact", Any, "The exact value of each quantity by name, or one formula where there is one quantity."),
    ];

    public static readonly Option Type = new("type", Text, "The name of the strategy; 'mcrunner list' shows them.");

    public static readonly Option[] Top =
    [
        new("format", Formula, "The version of the experiment format.") { Default = "1" },
        new("name", Text, "The name of the output folder: by default the file's stem."),
        new("title", Text, "The report's title."),
        new("description", Text, "Text for the top of the report."),
        new("parameters", Mapping, "Names for numbers, lists, or formulas of earlier and swept names."),
        new("data", Any, "A CSV file whose columns become vectors, or name → {file, column, …}.") { Keys = Column },
        new("target", Mapping, "It says what to estimate; 'mcrunner new integral' prints an example.") { Required = true },
        .. Method,
        new("methods", Mapping, "Methods to compare, by name; each overrides the top-level keys.") { Keys = Method },
        new("seed", List, "An unsigned 64-bit integer.") { Default = "1" },
        new("seeds", List, "Several seeds, each with its own replicates."),
        new("replications", Formula, "Independent replicates for each seed.") { Default = "1" },
        new("sweep", Mapping, "A parameter, or n, → a list or {from, to, count, scale}. Several form a grid.") { Keys = Range },
        new("common_random_numbers", Flag, "Share streams between cells, and report paired differences.") { Default = "false" },
        new("confidence", Formula, "The level of every interval.") { Default = "0.95" },
        new("save", Mapping, "What else to keep.") { Keys = Save },
        new("report", Mapping, "How the report looks.") { Keys = Report },
    ];
}
