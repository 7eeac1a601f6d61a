using System;
using System.Collections.Generic;
using System.Linq;

namespace Foveatag.Core
{
    /// <summary>The codes, as levels from 0 (off) to 1 (on), and which visible tag holds each.</summary>
    sealed class Codes
    {
        // A freed code rests, so that a look at its last holder is not counted for the next.
        const double RestSeconds = 0.5;
        // With no code free, a tag takes that of one which is this much farther from the centre.
        const double TakeoverDegrees = 5;
        // The codes start a little before a frame, so that jitter does not move a bit's edge past one.
        const double LeadSeconds = 0.004;

        readonly double[][] levels;
        readonly double bitRate;
        readonly double[] freedAt;
        double? start;

        public Codes(double[][] levels, double bitRate)
        {
            this.levels = levels;
            this.bitRate = bitRate;
            Holders = new Tag[levels.Length];
            freedAt = levels.Select(_ => double.NegativeInfinity).ToArray();
        }

        public Tag[] Holders { get; }

        public int CodeOf(Tag tag) => Array.IndexOf(Holders, tag);

        public void Restart(double time) => start = time - LeadSeconds;

        /// <summary>By the clock and not by the frame count, so that a dropped frame shifts nothing.</summary>
        public double LevelAt(int code, double time)
        {
            if (start == null || time < start) Restart(time);
            return levels[code][(long)((time - start.Value) * bitRate) % levels[code].Length];
        }

        /// <summary>Only <paramref name="visible"/> tags hold codes. Returns those with a new holder.</summary>
        public List<int> Assign(ICollection<Tag> visible, Tag cued, double time)
        {
            var all = Enumerable.Range(0, Holders.Length);
            foreach (int code in all.Where(code => Holders[code] != null && !visible.Contains(Holders[code])))
                Free(code, time);
            var free = new Queue<int>(all.Where(code => Holders[code] == null).OrderBy(code => freedAt[code]));
            var given = new List<int>();
            foreach (var tag in visible.Except(Holders).OrderBy(tag => tag.Eccentricity).ToList())
            {
                if (free.Count == 0)
                {
                    var others = Holders.Where(holder => holder != null && holder != cued);
                    var farthest = others.OrderBy(holder => holder.Eccentricity).LastOrDefault();
                    if (farthest?.Eccentricity > tag.Eccentricity + TakeoverDegrees) Free(CodeOf(farthest), time);
                    continue;
                }
                int code = free.Dequeue();
                if (time - freedAt[code] < RestSeconds) continue;
                Holders[code] = tag;
                given.Add(code);
            }
            return given;
        }

        void Free(int code, double time)
        {
            Holders[code] = null;
            freedAt[code] = time;
        }
    }
}
