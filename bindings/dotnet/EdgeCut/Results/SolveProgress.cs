using System;
using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>Where a search stands.</summary>
    public sealed class SolveProgress
    {
        internal SolveProgress(edgecut_progress it)
        {
            Elapsed = TimeSpan.FromTicks((long)(it.seconds * TimeSpan.TicksPerSecond));
            Fraction = it.fraction;
            Score = it.has_score != 0 ? it.score : (double?)null;
            Bound = it.has_bound != 0 ? it.bound : (double?)null;
            Sheets = it.sheets;
            UnplacedPieces = it.unplaced_pieces;
        }

        /// <summary>The time since the solve began.</summary>
        public TimeSpan Elapsed { get; }

        /// <summary>The share of the time or effort that is spent, from 0 to 1.</summary>
        public double Fraction { get; }

        /// <summary>The score of the best plan so far; null until there is one.</summary>
        public double? Score { get; }

        /// <summary>The best bound so far; null until there is one.</summary>
        public double? Bound { get; }

        /// <summary>Sheets in the best plan so far.</summary>
        public long Sheets { get; }

        /// <summary>Demanded copies that it leaves out.</summary>
        public long UnplacedPieces { get; }
    }
}
