namespace EdgeCut
{
    /// <summary>One value for each edge of a rectangle.</summary>
    public sealed class Edges<T>
    {
        internal Edges(T left, T right, T bottom, T top)
        {
            Left = left;
            Right = right;
            Bottom = bottom;
            Top = top;
        }

        /// <summary>At the least x.</summary>
        public T Left { get; }

        /// <summary>At the greatest x.</summary>
        public T Right { get; }

        /// <summary>At the least y.</summary>
        public T Bottom { get; }

        /// <summary>At the greatest y.</summary>
        public T Top { get; }
    }
}
