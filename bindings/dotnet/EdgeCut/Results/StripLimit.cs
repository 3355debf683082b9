using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>The limits on the strips of one stage.</summary>
    public sealed class StripLimit
    {
        internal StripLimit(edgecut_strip_limit it)
        {
            Stage = it.stage;
            MinWidth = it.min_width;
            MaxWidth = Read.Limit(it.max_width);
        }

        /// <summary>From 1.</summary>
        public int Stage { get; }

        /// <summary>The narrowest strip.</summary>
        public double MinWidth { get; }

        /// <summary>The widest strip; null if there is no limit.</summary>
        public double? MaxWidth { get; }
    }
}
