using System.Runtime.InteropServices;
using System.Text;

namespace McRunner.Numerics.Storage;

/// <summary>State that a checkpoint carries.</summary>
internal interface IPersistent
{
    /// <summary>Passes every field through the archive, which writes it or fills it in.</summary>
    void Persist(Archive archive);
}

/// <summary>Saves or loads binary state. One method of a class does both, so the two cannot drift apart.</summary>
internal sealed class Archive(Stream stream, bool loading)
{
    public bool Loading => loading;

    /// <summary>Makes one object the same as another of its kind.</summary>
    public static T Copy<T>(T source, T blank) where T : IPersistent
    {
        using var memory = new MemoryStream();
        source.Persist(new Archive(memory, loading: false));
        memory.Position = 0;
        blank.Persist(new Archive(memory, loading: true));
        return blank;
    }

    public void Value<T>(ref T value) where T : unmanaged => Values(new Span<T>(ref value));

    /// <summary>The given value when saving, the stored one when loading.</summary>
    public T Pass<T>(T value) where T : unmanaged
    {
        Value(ref value);
        return value;
    }

    public string Pass(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Array(ref bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>Values whose number both sides know.</summary>
    public void Values<T>(Span<T> values) where T : unmanaged
    {
        if (loading)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            stream.Write(MemoryMarshal.AsBytes(values));
        }
    }

    public void Array<T>(ref T[] values) where T : unmanaged
    {
        System.Array.Resize(ref values, Pass(values.Length));
        Values<T>(values);
    }

    public void List<T>(List<T> values) where T : unmanaged
    {
        CollectionsMarshal.SetCount(values, Pass(values.Count));
        Values(CollectionsMarshal.AsSpan(values));
    }

    public void Optional<T>(ref T? item, Func<T> blank) where T : class, IPersistent
    {
        item = Pass(item is not null) ? item ?? blank() : null;
        item?.Persist(this);
    }

    public void Items<T>(List<T> items, Func<T> blank) where T : IPersistent
    {
        int count = Pass(items.Count);
        for (int i = 0; i < count; i++)
        {
            if (i == items.Count)
            {
                items.Add(blank());
            }

            items[i].Persist(this);
        }
    }

    public void Each(IEnumerable<IPersistent> items)
    {
        foreach (IPersistent item in items)
        {
            item.Persist(this);
        }
    }
}
