using System.Collections;
using System.Numerics;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Chains.Markov;

/// <summary>
/// Where a finite chain ends up: its closed classes, their periods and their stationary distributions. States count from 0.
/// </summary>
internal sealed class StateClasses
{
    private readonly double[][] matrix;
    private readonly BitArray[] reaches;

    public StateClasses(double[][] matrix)
    {
        this.matrix = matrix;
        reaches = [.. matrix.Select((row, from) => new BitArray([.. row.Select((chance, to) => chance > 0 || to == from)]))];

        // Warshall's (1962) transitive closure.
        for (int via = 0; via < matrix.Length; via++)
        {
            foreach (BitArray row in reaches.Where(row => row[via]))
            {
                row.Or(reaches[via]);
            }
        }

        int[] states = [.. Enumerable.Range(0, matrix.Length)];
        Closed = [.. states.Where(from => states.All(to => !reaches[from][to] || (to >= from && reaches[to][from])))
            .Select(first => Array.FindAll(states, to => reaches[first][to]))];
    }

    /// <summary>The sets of states that lead to each other and nowhere else.</summary>
    public IReadOnlyList<int[]> Closed { get; }

    /// <summary>The closed classes that a chain can enter from this state, or from any.</summary>
    public int[][] Reachable(int? start) => [.. Closed.Where(states => start is not { } from || reaches[from][states[0]])];

    /// <summary>The greatest common divisor of a closed class's cycles, from the levels of a breadth-first search.</summary>
    public int Period(int[] states)
    {
        var levels = new Dictionary<int, int> { [states[0]] = 0 };
        var queue = new Queue<int>([states[0]]);
        BigInteger period = 0;
        while (period != 1 && queue.TryDequeue(out int from))
        {
            foreach (int to in states.Where(to => matrix[from][to] > 0))
            {
                if (levels.TryAdd(to, levels[from] + 1))
                {
                    queue.Enqueue(to);
                }

                period = BigInteger.GreatestCommonDivisor(period, levels[from] + 1 - levels[to]);
            }
        }

        return (int)period;
    }

    /// <summary>
    /// The stationary distribution over a closed class's states, by the elimination of Grassmann, Taksar and Heyman (1985). It
    /// never subtracts, so unlike a general linear solver it gives even the least probabilities to full precision.
    /// </summary>
    public double[] Stationary(int[] states)
    {
        double[][] reduced = Array.ConvertAll(states, from => Array.ConvertAll(states, to => matrix[from][to]));
        for (int last = states.Length - 1; last > 0; last--)
        {
            double[] removed = reduced[last];
            double leaving = Reductions.Sum(removed.AsSpan(0, last));
            foreach (double[] row in reduced.Take(last).Where(row => row[last] > 0))
            {
                double through = row[last] /= leaving;
                for (int to = 0; to < last; to++)
                {
                    row[to] += through * removed[to];
                }
            }
        }

        // Normalised at each step, since the weights may span more than a double does.
        double[] shares = [1];
        for (int next = 1; next < states.Length; next++)
        {
            double weight = Reductions.Dot(shares, [.. reduced.Select(row => row[next])]);
            shares = [.. shares.Append(weight).Select(share => share / (1 + weight))];
        }

        return shares;
    }
}
