using System;
using System.Runtime.Serialization;

namespace EdgeCut
{
    /// <summary>A call failed and changed nothing. The message names the field and the value.</summary>
    [Serializable]
    public class EdgeCutException : Exception
    {
        internal EdgeCutException(Status status, string message) : base(message)
        {
            Status = status;
        }

        // .NET Framework serializes an exception that leaves its application domain.
        internal EdgeCutException(SerializationInfo info, StreamingContext context) : base(info, context)
        {
            Status = (Status)info.GetInt32(nameof(Status));
        }

        /// <summary>What kind of failure it is.</summary>
        public Status Status { get; }

        /// <inheritdoc/>
        public override void GetObjectData(SerializationInfo info, StreamingContext context)
        {
            base.GetObjectData(info, context);
            info.AddValue(nameof(Status), (int)Status);
        }

        internal static EdgeCutException For(Status status, string message)
        {
            switch (status)
            {
                case Status.InvalidInput: return new InvalidInputException(message);
                case Status.Unreadable: return new UnreadableException(message);
                case Status.Unsupported: return new UnsupportedException(message);
                case Status.LimitExceeded: return new LimitExceededException(message);
                case Status.InvalidPlan: return new InvalidPlanException(message);
                case Status.OutOfResources: return new OutOfResourcesException(message);
                default: return new EdgeCutException(status, message);
            }
        }
    }

    /// <summary>A field or an option has a value that it cannot take.</summary>
    [Serializable]
    public sealed class InvalidInputException : EdgeCutException
    {
        internal InvalidInputException(string message) : base(Status.InvalidInput, message) { }

        private InvalidInputException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }

    /// <summary>JSON or a cut list is not well formed, or can be read in more than one way.</summary>
    [Serializable]
    public sealed class UnreadableException : EdgeCutException
    {
        internal UnreadableException(string message) : base(Status.Unreadable, message) { }

        private UnreadableException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }

    /// <summary>The chosen method or file format cannot express this problem or plan.</summary>
    [Serializable]
    public sealed class UnsupportedException : EdgeCutException
    {
        internal UnsupportedException(string message) : base(Status.Unsupported, message) { }

        private UnsupportedException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }

    /// <summary>The input or the answer is past one of the stated limits.</summary>
    [Serializable]
    public sealed class LimitExceededException : EdgeCutException
    {
        internal LimitExceededException(string message) : base(Status.LimitExceeded, message) { }

        private LimitExceededException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }

    /// <summary>A plan breaks its problem or cannot be cut.</summary>
    [Serializable]
    public sealed class InvalidPlanException : EdgeCutException
    {
        internal InvalidPlanException(string message) : base(Status.InvalidPlan, message) { }

        private InvalidPlanException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }

    /// <summary>The system refused memory or a thread.</summary>
    [Serializable]
    public sealed class OutOfResourcesException : EdgeCutException
    {
        internal OutOfResourcesException(string message) : base(Status.OutOfResources, message) { }

        private OutOfResourcesException(SerializationInfo info, StreamingContext context) : base(info, context) { }
    }
}
