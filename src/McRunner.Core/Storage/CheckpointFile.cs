using System.Security.Cryptography;
using McRunner.Core.Running;
using McRunner.Numerics.Storage;

namespace McRunner.Core.Storage;

/// <summary>
/// What a checkpoint says of itself. Every format version starts with this, so any release can tell whose it is.
/// </summary>
internal sealed record CheckpointHeader(int Version, int Numerics, string Fingerprint, Shard Shard,
    double Progress, bool Finished)
{
    public bool IsOf(string fingerprint) =>
        Fingerprint == fingerprint && Version == Versions.Checkpoint && Numerics == Versions.Numerics;

    public CheckpointHeader Pass(Archive archive) => new(archive.Pass(Version), archive.Pass(Numerics), archive.Pass(Fingerprint),
        archive.Pass(Shard), archive.Pass(Progress), archive.Pass(Finished));
}

/// <summary>One checkpoint: a signature, the header, the ledger, and the SHA-256 of all that.</summary>
internal sealed class CheckpointFile(string path)
{
    private const int BufferBytes = 1 << 16;

    public string Path => path;

    public bool Exists => File.Exists(path);

    private static ReadOnlySpan<byte> Signature => "McRunner checkpoint\n"u8;

    private string Temporary => path + ".tmp";

    /// <summary>Writes the state aside, and gives the slow rest: to checksum it, flush it and rename it into place.</summary>
    public Action BeginSave(CheckpointHeader header, Ledger ledger)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        WithTemporary(FileMode.Create, stream =>
        {
            stream.Write(Signature);
            var archive = new Archive(stream, loading: false);
            header.Pass(archive);
            ledger.Persist(archive);
        });
        return () =>
        {
            WithTemporary(FileMode.Open, stream =>
            {
                stream.Write(SHA256.HashData(stream));
                stream.Flush(flushToDisk: true);
            });
            File.Move(Temporary, path, overwrite: true);
        };
    }

    /// <summary>Null if the file is missing or damaged.</summary>
    public CheckpointHeader? ReadHeader()
    {
        try
        {
            using FileStream stream = Open();
            return IsIntact(stream) ? ReadHeader(stream) : null;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Fills an empty ledger from a file whose header has been found to fit.</summary>
    public Ledger Load(Ledger empty)
    {
        using FileStream stream = Open();
        ReadHeader(stream);
        empty.Persist(new Archive(stream, loading: true));
        return empty;
    }

    public void Delete()
    {
        foreach (string file in new[] { path, Temporary }.Where(File.Exists))
        {
            File.Delete(file);
        }
    }

    private static CheckpointHeader ReadHeader(FileStream stream)
    {
        stream.Position = Signature.Length;
        return new CheckpointHeader(0, 0, "", default, 0, false).Pass(new Archive(stream, loading: true));
    }

    private static bool IsIntact(FileStream stream)
    {
        if (stream.Length < Signature.Length + SHA256.HashSizeInBytes)
        {
            return false;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[BufferBytes];
        for (long left = stream.Length - SHA256.HashSizeInBytes; left > 0; left -= BufferBytes)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(left, BufferBytes));
            stream.ReadExactly(chunk);
            hash.AppendData(chunk);
        }

        stream.ReadExactly(buffer, 0, SHA256.HashSizeInBytes);
        return buffer.AsSpan().StartsWith(hash.GetHashAndReset());
    }

    private FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BufferBytes);

    private void WithTemporary(FileMode mode, Action<FileStream> write)
    {
        try
        {
            FileWriting.Into(new(Temporary, mode, FileAccess.ReadWrite, FileShare.ReadWrite, BufferBytes), write);
        }
        catch (IOException)
        {
            // On a full disk, the space is better left for the results.
            File.Delete(Temporary);
            throw;
        }
    }
}
