using System;

namespace EdgeCut.Native
{
    /// <summary>The checks and conversions that the library cannot make for us.</summary>
    internal static class Argument
    {
        internal static T NotNull<T>(T value, string parameter) where T : class
        {
            if (value == null) throw new ArgumentNullException(parameter);
            return value;
        }

        /// <summary>Null means no limit. A -1 from the caller's own arithmetic must not pass for that.</summary>
        internal static long Limit(long? count, string parameter)
        {
            if (count < 0) throw new ArgumentOutOfRangeException(parameter, count, "It must not be negative.");
            return count ?? Api.Unlimited;
        }

        internal static double Limit(double? length, string parameter)
        {
            if (length < 0) throw new ArgumentOutOfRangeException(parameter, length, "It must not be negative.");
            return length ?? Api.Unlimited;
        }

        internal static UIntPtr Index(int index, int count, string parameter)
        {
            if (index >= 0 && index < count) return Size(index);
            throw new ArgumentOutOfRangeException(parameter, index, $"There are {count} entries.");
        }

        internal static int Flag(bool value) => value ? 1 : 0;

        internal static UIntPtr Size(int size) => (UIntPtr)checked((uint)size);
    }
}
