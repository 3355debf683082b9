using EdgeCut.Native;
using static EdgeCut.Native.Api;

namespace EdgeCut
{
    /// <summary>What a covering's recipe may cost.</summary>
    public sealed class CoverOptions
    {
        /// <summary>Set alone, it picks the least loss with no more pieces than this.</summary>
        public long? MaxPieces { get; set; }

        /// <summary>Picks the fewest pieces that lose no more than this area.</summary>
        public double? MaxLoss { get; set; }

        /// <summary>The roll is not slit into narrower strips.</summary>
        public double MinStrip { get; set; }

        /// <summary>How the recipes are found.</summary>
        public CoverRoute Route { get; set; }

        internal void CopyTo(CoverOptionsHandle options)
        {
            Check(edgecut_cover_options_set_max_pieces(options, Argument.Limit(MaxPieces, nameof(MaxPieces))));
            Check(edgecut_cover_options_set_max_loss(options, Argument.Limit(MaxLoss, nameof(MaxLoss))));
            Check(edgecut_cover_options_set_min_strip(options, MinStrip));
            Check(edgecut_cover_options_set_route(options, Route));
        }
    }
}
