using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>A block plan's totals.</summary>
    public sealed class BlockSummary
    {
        internal BlockSummary(edgecut_block_summary it)
        {
            Status = it.status;
            Stopped = it.stopped;
            Value = it.value;
            Bound = it.bound;
            YieldPercent = it.yield_percent;
            Calls = it.calls;
            NodesGenerated = it.nodes_generated;
            NodesStored = it.nodes_stored;
        }

        /// <summary>Optimal or feasible.</summary>
        public PlanStatus Status { get; }

        /// <summary>Why the search stopped.</summary>
        public StopReason Stopped { get; }

        /// <summary>The value of the pieces.</summary>
        public double Value { get; }

        /// <summary>A proven limit that no plan can beat.</summary>
        public double Bound { get; }

        /// <summary>Piece volume in percent of the block's.</summary>
        public double YieldPercent { get; }

        /// <summary>Calls of the recursion.</summary>
        public long Calls { get; }

        /// <summary>Parts that it looked at.</summary>
        public long NodesGenerated { get; }

        /// <summary>Parts that it kept.</summary>
        public long NodesStored { get; }
    }

    /// <summary>A piece where it lies in the block.</summary>
    public sealed class BlockPiece
    {
        internal BlockPiece(edgecut_block_piece it)
        {
            X = it.x;
            Y = it.y;
            Z = it.z;
            SizeX = it.size_x;
            SizeY = it.size_y;
            SizeZ = it.size_z;
            Id = Utf8.Decode(it.id);
            PieceIndex = (int)it.piece_index;
        }

        /// <summary>Its least x.</summary>
        public double X { get; }

        /// <summary>Its least y.</summary>
        public double Y { get; }

        /// <summary>Its least z.</summary>
        public double Z { get; }

        /// <summary>Its size along x.</summary>
        public double SizeX { get; }

        /// <summary>Its size along y.</summary>
        public double SizeY { get; }

        /// <summary>Its size along z.</summary>
        public double SizeZ { get; }

        /// <summary>The piece's id.</summary>
        public string Id { get; }

        /// <summary>Its index in the block.</summary>
        public int PieceIndex { get; }
    }

    /// <summary>A cut right through one part of the block. The blade takes the kerf beyond <c>Position</c>.</summary>
    public sealed class BlockCut
    {
        internal BlockCut(edgecut_block_cut it)
        {
            Axis = it.axis;
            Position = it.position;
            X = it.x;
            Y = it.y;
            Z = it.z;
            SizeX = it.size_x;
            SizeY = it.size_y;
            SizeZ = it.size_z;
        }

        /// <summary>The axis that the cut's plane crosses.</summary>
        public Axis Axis { get; }

        /// <summary>Where it crosses that axis.</summary>
        public double Position { get; }

        /// <summary>The least x of the part that it divides.</summary>
        public double X { get; }

        /// <summary>The least y of the part that it divides.</summary>
        public double Y { get; }

        /// <summary>The least z of the part that it divides.</summary>
        public double Z { get; }

        /// <summary>That part's size along x.</summary>
        public double SizeX { get; }

        /// <summary>That part's size along y.</summary>
        public double SizeY { get; }

        /// <summary>That part's size along z.</summary>
        public double SizeZ { get; }
    }
}
