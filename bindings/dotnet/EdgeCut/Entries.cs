using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>Makes its items on demand, so that <c>problem.Pieces[i]</c> in a loop is not quadratic.</summary>
    internal sealed class Entries<T> : IReadOnlyList<T>
    {
        private readonly Func<UIntPtr, T> make;

        internal Entries(UIntPtr count, Func<UIntPtr, T> make)
        {
            Count = (int)count;
            this.make = make;
        }

        public int Count { get; }

        public T this[int index] => make(Argument.Index(index, Count, nameof(index)));

        public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(at => this[at]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
