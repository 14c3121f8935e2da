using System.Text;
using McRunner.Core.Results;
using McRunner.Reports.Content;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports;

/// <summary>The results as a terminal shows them. It loads neither the template engine nor the graphics library.</summary>
internal static class TerminalSummary
{
    private const int MostRows = 40, Narrowest = 40, Gap = 2;
    private const string Bold = "1", Faint = "2", Warning = "1;33";

    /// <summary>Whole lines, each ending in a line feed.</summary>
    public static string Render(StoredRun run, int width, bool colour)
    {
        Study study = Study.ForTerminal(run);
        Page page = new(Math.Max(width, Narrowest), colour);
        EstimateTables estimates = new(study, MostRows);
        page.Paragraph(study.Title, Bold);
        Table first = estimates.Estimates();
        if (study.Quantities.Count == 1 && study.Means.Count > 1)
        {
            page.Paragraph(first.Title.ToString());
        }

        page.Table(first);
        Table?[] others = [estimates.Quantiles(), .. new ComparisonTables(study, MostRows).All()];
        foreach (Table table in others.OfType<Table>())
        {
            page.Blank();
            string key = table.Id == "quantiles" ? ", with the Monte Carlo error of the last digits" : "";
            page.Paragraph($"{table.Title}{key}", Bold);
            page.Table(table);
        }

        foreach (Headline critical in new Answer(study).Critical)
        {
            page.Blank();
            page.Paragraph($"{critical.Label} = {critical.Value}", Bold);
            page.Paragraph(critical.Detail, indent: Gap);
        }

        foreach (FindingSummary finding in FindingSummary.Of(study))
        {
            page.Blank();
            page.Paragraph($"† {finding.Id}: {finding.Where}", Warning);
            page.Paragraph(finding.Message, indent: Gap);
        }

        return page.ToString();
    }

    private sealed class Page(int width, bool colour)
    {
        private readonly StringBuilder text = new();

        public override string ToString() => text.ToString();

        public void Blank() => text.Append('\n');

        public void Paragraph(string words, string? style = null, int indent = 0)
        {
            string line = "", margin = new(' ', indent);
            foreach (string word in Characters.Visible(words).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                if (line.Length > 0 && indent + Characters.Columns(line) + 1 + Characters.Columns(word) > width)
                {
                    Line(margin + line, style);
                    line = "";
                }

                line += line.Length > 0 ? " " + word : word;
            }

            Line(margin + line, style);
        }

        /// <summary>Columns that do not fit go into a further block, with the key columns again.</summary>
        public void Table(Table table)
        {
            string[][] keys = [.. table.Columns.Where(column => column.IsKey).Select(Padded)];
            List<string[]> block = [];
            foreach (string[] column in table.Columns.Where(column => !column.IsKey).Select(Padded))
            {
                if (block.Count > 0 && keys.Concat(block).Append(column).Sum(cells => Gap + Characters.Columns(cells[0])) > width)
                {
                    Block([.. keys, .. block]);
                    Blank();
                    block.Clear();
                }

                block.Add(column);
            }

            Block([.. keys, .. block]);
            if (table.Omitted is not null)
            {
                Paragraph(table.Omitted, Faint, Gap);
            }
        }

        /// <summary>The header and the cells, all of one width.</summary>
        private static string[] Padded(Column column)
        {
            var halves = column.Halves();
            int tail = halves.Max(half => half.Tail.Length);
            string[] cells =
                [.. halves.Select(half => half.Head + half.Tail.PadRight(tail)).Prepend(column.Header)
                    .Select(Characters.Visible)];
            int widest = cells.Max(Characters.Columns);
            return [.. cells.Select(cell => (cell, pad: new string(' ', widest - Characters.Columns(cell))))
                .Select(one => column.Alignment == Alignment.Left ? one.cell + one.pad : one.pad + one.cell)];
        }

        private void Block(string[][] columns)
        {
            for (int row = 0; columns.Length > 0 && row < columns[0].Length; row++)
            {
                string line = string.Concat(columns.Select(cells => new string(' ', Gap) + cells[row]));
                Line(line.TrimEnd(), row == 0 ? Faint : null);
            }
        }

        private void Line(string line, string? style) =>
            text.Append(colour && style is not null ? $"\e[{style}m{line}\e[0m\n" : line + "\n");
    }
}
