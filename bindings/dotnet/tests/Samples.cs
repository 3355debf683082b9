using System;

namespace EdgeCut.Tests
{
    internal static class Samples
    {
        internal static SolveOptions Quick => new SolveOptions { Effort = 0.01 };

        /// <summary>Ends only when something stops it, short of a hung test.</summary>
        internal static SolveOptions Endless => new SolveOptions { TimeLimit = TimeSpan.FromSeconds(60), Threads = 2 };

        /// <summary>Two pieces that fill a sheet exactly, but for its trim and one kerf.</summary>
        internal static Problem Halves(string id = "half")
        {
            var problem = new Problem().SetKerf(4.5);
            problem.AddStock("oak", 1024.5, 520).SetTrim(10).SetCost(58.5);
            problem.AddPiece(id, 500, 500, 2).SetRotate(false);
            return problem;
        }

        /// <summary>Too many odd sizes for a search to prove its plan.</summary>
        internal static Problem Hard()
        {
            var problem = new Problem { Objective = Objective.MinLength }.SetKerf(3);
            problem.AddStock("board", 2801, 2069);
            for (int at = 0; at < 80; at++) problem.AddPiece("p" + at, 101 + at * 379 % 907, 97 + at * 541 % 811);
            return problem;
        }
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, runs its action at once on the solving thread.</summary>
    internal sealed class Listener : IProgress<SolveProgress>
    {
        private readonly Action<SolveProgress> action;

        internal Listener(Action<SolveProgress> action)
        {
            this.action = action;
        }

        public void Report(SolveProgress value) => action(value);
    }
}
