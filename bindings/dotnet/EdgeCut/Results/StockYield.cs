using System;
using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>What one stock size yields with one grain.</summary>
    public sealed class StockYield
    {
        internal StockYield(edgecut_stock_yield it, UIntPtr index)
        {
            Grain = it.grain;
            Proven = it.proven != 0;
            PerSheet = it.per_sheet;
            Sheets = it.sheets;
            Cost = it.cost;
            WastePercent = it.waste_percent;
            StockId = Utf8.Decode(it.stock_id);
            StockIndex = (int)it.stock_index;
            Index = (int)index;
        }

        /// <summary>How the pieces lie.</summary>
        public Grain Grain { get; }

        /// <summary>Whether no edge-to-edge pattern holds more.</summary>
        public bool Proven { get; }

        /// <summary>
        /// Copies on a sheet. 0 if the piece does not fit, and then <c>Sheets</c> and <c>Cost</c> are 0 too.
        /// </summary>
        public long PerSheet { get; }

        /// <summary>Sheets for the whole run.</summary>
        public long Sheets { get; }

        /// <summary>The cost of those sheets.</summary>
        public double Cost { get; }

        /// <summary>The share of the raw sheet that is not finished pieces.</summary>
        public double WastePercent { get; }

        /// <summary>The stock's id.</summary>
        public string StockId { get; }

        /// <summary>The stock's index in the problem.</summary>
        public int StockIndex { get; }

        /// <summary>Its place in <see cref="Estimate.Yields"/>.</summary>
        public int Index { get; }
    }
}
