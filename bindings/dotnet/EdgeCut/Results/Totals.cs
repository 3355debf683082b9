using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>Demanded copies of a piece that a plan does not make.</summary>
    public sealed class UnplacedPiece
    {
        internal UnplacedPiece(edgecut_unplaced it)
        {
            Reason = it.reason;
            Quantity = it.quantity;
            Id = Utf8.Decode(it.id);
            Detail = Utf8.Decode(it.detail);
            PieceIndex = (int)it.piece_index;
        }

        /// <summary>Why.</summary>
        public UnplacedReason Reason { get; }

        /// <summary>Copies missing.</summary>
        public long Quantity { get; }

        /// <summary>The piece's id.</summary>
        public string Id { get; }

        /// <summary>Why, in words and figures.</summary>
        public string Detail { get; }

        /// <summary>Its index in the problem.</summary>
        public int PieceIndex { get; }
    }

    /// <summary>How much of one stock entry a plan uses.</summary>
    public sealed class StockUse
    {
        internal StockUse(edgecut_stock_use it)
        {
            Sheets = it.sheets;
            StockId = Utf8.Decode(it.stock_id);
            StockIndex = (int)it.stock_index;
        }

        /// <summary>Sheets cut.</summary>
        public long Sheets { get; }

        /// <summary>The stock's id.</summary>
        public string StockId { get; }

        /// <summary>Its index in the problem.</summary>
        public int StockIndex { get; }
    }

    /// <summary>How much of one edge band a plan's pieces need.</summary>
    public sealed class Banding
    {
        internal Banding(edgecut_banding it)
        {
            Length = it.length;
            Name = Utf8.Decode(it.name);
        }

        /// <summary>The sum of the finished edges that take it.</summary>
        public double Length { get; }

        /// <summary>The band's name.</summary>
        public string Name { get; }
    }
}
