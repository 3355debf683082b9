using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>One way to cover the surface.</summary>
    public sealed class Recipe
    {
        internal Recipe(edgecut_recipe it)
        {
            Turned = it.turned != 0;
            WholeWidths = it.whole_widths;
            Loss = it.loss;
            RollLength = it.roll_length;
            Narrowest = it.narrowest;
            Sum = Utf8.Decode(it.sum);
            ExactLoss = Utf8.Decode(it.exact_loss);
            PieceCount = (int)it.piece_count;
            CutCount = (int)it.cut_count;
        }

        /// <summary>Whether the pieces run along the surface's height, and not its width.</summary>
        public bool Turned { get; }

        /// <summary>Pieces as wide as the roll.</summary>
        public long WholeWidths { get; }

        /// <summary>The area taken from the roll and not laid.</summary>
        public double Loss { get; }

        /// <summary>The length taken from the roll.</summary>
        public double RollLength { get; }

        /// <summary>The narrowest strip that the roll is slit into, before the last band is trimmed to fit.</summary>
        public double Narrowest { get; }

        /// <summary>
        /// The surface's side in roll widths, such as "1 + 1/5 + 1/10". A band of 1/p is p strips laid end to end.
        /// </summary>
        public string Sum { get; }

        /// <summary>The loss as a fraction, such as "107/3".</summary>
        public string ExactLoss { get; }

        /// <summary>The number of pieces.</summary>
        public int PieceCount { get; }

        /// <summary>The number of cuts.</summary>
        public int CutCount { get; }
    }

    /// <summary>A piece where it is cut from the roll, and where it lies on the surface.</summary>
    public sealed class RollPiece
    {
        internal RollPiece(edgecut_roll_piece it)
        {
            RollX = it.roll_x;
            RollY = it.roll_y;
            RollWidth = it.roll_width;
            RollHeight = it.roll_height;
            X = it.x;
            Y = it.y;
            Width = it.width;
            Height = it.height;
        }

        /// <summary>Its left edge on the roll.</summary>
        public double RollX { get; }

        /// <summary>Its bottom edge on the roll.</summary>
        public double RollY { get; }

        /// <summary>Its size along the roll.</summary>
        public double RollWidth { get; }

        /// <summary>Its size across the roll.</summary>
        public double RollHeight { get; }

        /// <summary>Its left edge on the surface.</summary>
        public double X { get; }

        /// <summary>Its bottom edge on the surface.</summary>
        public double Y { get; }

        /// <summary>Along x, on the surface.</summary>
        public double Width { get; }

        /// <summary>Along y, on the surface.</summary>
        public double Height { get; }
    }

    /// <summary>A cut on the roll.</summary>
    public sealed class RollCut
    {
        internal RollCut(edgecut_roll_cut it)
        {
            Direction = it.direction;
            X = it.x;
            Y = it.y;
            Length = it.length;
        }

        /// <summary>Vertical runs across the roll, horizontal along it.</summary>
        public Direction Direction { get; }

        /// <summary>Where it starts along the roll.</summary>
        public double X { get; }

        /// <summary>Where it starts across the roll.</summary>
        public double Y { get; }

        /// <summary>How far it runs.</summary>
        public double Length { get; }
    }
}
