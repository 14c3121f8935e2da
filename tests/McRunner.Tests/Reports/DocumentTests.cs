using System.Diagnostics;
using System.Text.RegularExpressions;
using McRunner.Core.Results;
using McRunner.Tests.Support;
using Microsoft.Playwright;

namespace McRunner.Tests.Reports;

/// <summary>Opens whole reports in the programs that their readers use.</summary>
public class DocumentTests
{
    private const string Awkward = @"<script>alert(1)</script> 100% $x_1$ & #{a} \end{document} ^~ ""q"" [b] -- θ ñ Ж 漢 😀";

    private static readonly string[] Experiments =
    [
        """
        target:
          type: integral
          over: {x: [0, 1], 'z[2]': [0, 1]}
          where: x < 0.9 and not (x > 0.2 and x < 0.3)
          integrand: {offset: 1e9 + x, tiny: 3e-89 * sum(z)^2, año_1: 'if(x > 0.5, floor(3 * x), abs(log(x)) / gamma(2.5))'}
        methods: {plain: {sampler: random}, pairs: {sampler: antithetic}}
        sweep: {n: [100, 1000, 10000]}
        replications: 5
        common_random_numbers: true
        """,
        """
        parameters: {y: [1, 2, 4], 漢: 1}
        target:
          type: density
          over: {mu: [-inf, inf], tau: [0, inf]}
          log_density: >
            logpdf(normal(0, 5), mu) + logpdf(exponential(漢), tau) + sum(logpdf(normal(mu, 1 + tau), y))
            + logpdf(student_t(3, 0, 2.5), mu) + logpdf(cauchy(0, 2.5), tau)
          quantiles: [0.025, 0.975]
        n: 50
        report: {language: es}
        """,
        """
        target: {type: ising, size: L, temperature: T}
        sweep: {L: [4, 8], T: {from: 1.8, to: 2.8, count: 6}}
        n: 1000
        """,
    ];

    /// <summary>One of each family, and one whose title and names hold every character up to U+2300.</summary>
    private static IEnumerable<StoredRun> Runs()
    {
        string everything = string.Concat(Enumerable.Range(1, 0x2300).Where(code => code is < 0x500 or >= 0x2000)
            .Select(code => $"\\u{code:X4}" + (code % 8 == 0 ? " " : "")));
        StoredRun text = Made.Run(
            from method in new[] { Awkward, "[b]" } from name in new[] { Awkward, "*" } select Made.Row(1, 0.1, name, method),
            $"title: '{Awkward}'\ndescription: \"{everything}\"\ntarget: {{type: expectation, outputs: {{'{Awkward}': x}}}}");
        return Experiments.Select(yaml => Lab.Stored(yaml, "report.formats=[html, latex]")).Append(text);
    }

    private static string Find(string program) => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    private static void Write(StoredRun run, Lab lab)
    {
        foreach ((string name, byte[] content) in run.Files())
        {
            File.WriteAllBytes(lab.Write(name, ""), content);
        }
    }

    [SkippableFact]
    public async Task The_page_needs_nothing_raises_no_error_and_fits_a_phone()
    {
        Skip.If(Find("chromium") is null, "chromium is not installed.");
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Find("chromium") });
        IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 390, Height = 800 } });
        List<string> events = [];
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        page.Request += (_, request) => events.Add(request.Url);
        foreach (StoredRun run in Runs())
        {
            using Lab lab = new();
            Write(run, lab);
            string address = new Uri(Path.Combine(lab.Folder, "report.html")).AbsoluteUri;
            events.Clear();
            await page.GotoAsync(address);
            Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Equal(0, await page.Locator("script").CountAsync());
            Assert.NotEqual(0, await page.Locator("math").CountAsync());
            Assert.Equal([address], events);
        }

        Assert.Equal(Awkward, await page.Locator("h1").TextContentAsync());
    }

    [SkippableFact]
    public void The_LaTeX_compiles_with_nothing_in_the_margin()
    {
        Skip.If(Find("pdflatex") is null, "pdflatex is not installed.");
        StoredRun[] runs = [.. Runs()];
        foreach ((StoredRun run, bool modernFonts) in runs.Select(run => (run, true)).Append((runs[^1], false)))
        {
            using Lab lab = new();
            Write(run, lab);

            // Latin Modern is not in every installation.
            string tex = File.ReadAllText(Path.Combine(lab.Folder, "report.tex"));
            lab.Write("report.tex", modernFonts ? tex : tex.Replace("lmodern.sty", "absent.sty"));
            ProcessStartInfo start = new(Find("pdflatex"), "-interaction=nonstopmode -halt-on-error -no-shell-escape report.tex")
            {
                WorkingDirectory = lab.Folder,
                RedirectStandardOutput = true,
            };
            using Process latex = Process.Start(start);
            string log = latex.StandardOutput.ReadToEnd();
            latex.WaitForExit();
            Assert.Equal("", Regex.Match(log, "(?m)^(!|Overfull).*\n.*").Value);
            Assert.Equal(0, latex.ExitCode);
        }
    }
}
