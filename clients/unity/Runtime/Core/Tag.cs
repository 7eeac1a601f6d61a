using System;

namespace Foveatag.Core
{
    /// <summary>A selectable thing. Its owner says where it is, and draws its level.</summary>
    public sealed class Tag
    {
        internal Tag(string name) { Name = name; }

        /// <summary>Looked at; still looked at, four times a second; and no longer.</summary>
        public event Action Triggered, Maintained, Released;
        public event Action<double> ConfidenceChanged;

        public string Name { get; }

        /// <summary>Degrees from the view's centre, or null while it cannot be seen.</summary>
        public double? Eccentricity { get; set; }

        /// <summary>What to draw in this frame: from 0 (off) to 1 (on), or null for at rest.</summary>
        public double? Level { get; internal set; }

        /// <summary>The probability that the viewer looks at it.</summary>
        public double Confidence { get; private set; }

        internal void SetConfidence(double confidence)
        {
            if (confidence == Confidence) return;
            Confidence = confidence;
            ConfidenceChanged?.Invoke(confidence);
        }

        internal void Trigger() => Triggered?.Invoke();

        internal void Maintain() => Maintained?.Invoke();

        internal void Release() => Released?.Invoke();
    }
}
