using System;
using System.Collections.Generic;
using System.Linq;

namespace EdgeCut.Tests
{
    internal static class Assert
    {
        internal static void True(bool holds, string what)
        {
            if (!holds) throw new Exception("not true: " + what);
        }

        internal static void Equal<T>(T expected, T actual, string what = "") =>
            True(Equals(expected, actual), $"{what} is {expected} (it is {actual})");

        internal static void Contains(string part, string text) => True(text.Contains(part), $"{part} is in {text}");

        internal static void SameSet(IEnumerable<string> expected, IEnumerable<string> actual)
        {
            string missing = string.Join("\n  ", expected.Except(actual));
            string surplus = string.Join("\n  ", actual.Except(expected));
            True(expected.Any(), "something is expected");
            True(missing + surplus == "", $"nothing is missing:\n  {missing}\nand nothing is surplus:\n  {surplus}");
        }

        internal static T Throws<T>(Action action) where T : Exception
        {
            try
            {
                action();
            }
            catch (T exception)
            {
                return exception;
            }
            throw new Exception($"no {typeof(T).Name} was thrown");
        }
    }
}
