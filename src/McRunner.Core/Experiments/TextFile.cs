using System.Text;
using System.Text.Unicode;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments;

/// <summary>A user's file: its bytes as they are, and its text whatever the encoding and line ends.</summary>
internal sealed record TextFile(string Path, byte[] Bytes, string Text)
{
    /// <summary>A combining accent, the letters that take it, and what they become.</summary>
    private static readonly (char Accent, string Plain, string Composed)[] Accents =
    [
        ('\u0301', "aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"), ('\u0300', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u0302', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u0303', "anoANO", "ãñõÃÑÕ"), ('\u0308', "aeiouAEIOU", "äëïöüÄËÏÖÜ"), ('\u0327', "cC", "çÇ"), ('\u030A', "aA", "åÅ"),
    ];

    public static TextFile? Read(string path, int mostBytes, Location where, Problems problems)
    {
        string subject = where.File == path ? "This file" : $"The file '{path}'";
        try
        {
            byte[]? bytes = ReadBytes(path, mostBytes);
            if ((bytes is null ? null : Decode(bytes)) is { } text && !text.Contains('\0'))
            {
                return new(path, bytes!, text);
            }

            problems.Add(where, bytes is null
                ? $"{subject} is over the limit of {mostBytes >> 20} MB. Check that it is the right one."
                : $"{subject} is not text. Save it as plain text; a spreadsheet, as CSV.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            problems.Add(where, Directory.Exists(path) ? $"'{path}' is a folder. Name a file in it."
                : File.Exists(path) ? $"{subject} cannot be read: {error.Message}"
                : $"{subject} does not exist. {Neighbours(path)}");
        }

        return null;
    }

    /// <summary>Follows a byte-order mark; else UTF-16 shows in its zeros, and what is not UTF-8 is Windows-1252.</summary>
    public static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        string text = encoding.GetString(bytes).Replace("\uFEFF", "").Replace("\u200B", "").TrimEnd('\u001A', '\0');
        return Compose(text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'));
    }

    /// <summary>Joins accents to their letters, as macOS may store them apart. Normalize needs ICU, which is left out.</summary>
    private static string Compose(string text)
    {
        foreach ((char accent, string plain, string composed) in Accents)
        {
            for (int i = 0; i < plain.Length && text.Contains(accent); i++)
            {
                text = text.Replace($"{plain[i]}{accent}", composed[i].ToString());
            }
        }

        return text;
    }

    /// <summary>Null if there are too many. A pipe has no length, so the limit is kept while reading too.</summary>
    private static byte[]? ReadBytes(string path, int most)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (file.CanSeek && file.Length > most)
        {
            return null;
        }

        using var memory = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        byte[] buffer = new byte[1 << 16];
        for (int count; memory.Length <= most && (count = file.Read(buffer)) > 0;)
        {
            memory.Write(buffer, 0, count);
        }

        return memory.Length > most ? null : memory.Length == memory.Capacity ? memory.GetBuffer() : memory.ToArray();
    }

    private static string Neighbours(string path)
    {
        string folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        IEnumerable<string> names = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000)
                .Select(file => System.IO.Path.GetFileName(file))
            : [];
        return Spelling.Nearest(System.IO.Path.GetFileName(path), names) is { Length: > 0 } nearest
            ? $"Did you mean {Spelling.Alternatives(nearest)}?"
            : "Check the path; within an experiment, paths are relative to its file.";
    }
}
