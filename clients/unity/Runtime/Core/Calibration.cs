using System;
using System.Collections.Generic;
using System.Linq;

namespace Foveatag.Core
{
    /// <summary>Cued trials until the server has enough. One whose tag leaves the view is done again.</summary>
    sealed class Calibration
    {
        const double PauseSeconds = 0.5, CueSeconds = 1, MaxGapSeconds = 0.5;

        readonly Connection connection;
        readonly Random random = new Random();
        readonly List<Tag> cuedSoFar = new List<Tag>();
        readonly int? trials;
        readonly double seconds;
        int code;
        double due = double.NegativeInfinity, lastFrame;

        public Calibration(Connection connection, int? trials, double seconds)
        {
            this.connection = connection;
            this.trials = trials;
            this.seconds = seconds;
            Id = Guid.NewGuid().GetHashCode() & int.MaxValue;
        }

        public int Id { get; }
        public Tag Cued { get; private set; }
        public bool IsFlickering { get; private set; }

        bool HasBegun => connection.Status?.CalibrationId == Id;

        /// <summary>Ask again for whatever is awaited.</summary>
        public void Remind()
        {
            string state = connection.Status?.State;
            if (!HasBegun) connection.Send("calibration_start", new Fields { ["id"] = Id, ["trials"] = trials });
            else if (state != "calibrating" && state != "fitting") connection.Send("grade");
        }

        /// <summary>Move on to the frame at <paramref name="time"/>.</summary>
        public void Advance(Codes codes, double time)
        {
            bool goesOn = HasBegun && connection.Status.State == "calibrating" && connection.Status.HasSignal;
            bool isSmooth = time - lastFrame <= MaxGapSeconds;
            lastFrame = time;
            if (Cued == null)
            {
                if (goesOn && time >= due) Cue(codes, time);
            }
            else if (!goesOn || !isSmooth || codes.Holders[code] != Cued) EndTrial("cue_cancel", time);
            else if (time >= due && IsFlickering) EndTrial("cue_stop", time);
            else if (time >= due)
            {
                IsFlickering = true;
                due = time + seconds;
                codes.Restart(time);
                Tell("cue_start", time);
            }
        }

        void Cue(Codes codes, double time)
        {
            var shuffled = codes.Holders.Where(tag => tag != null).OrderBy(_ => random.Next());
            Cued = shuffled.ToList().OrderBy(tag => cuedSoFar.Count(tag.Equals)).FirstOrDefault();
            if (Cued == null) return;
            cuedSoFar.Add(Cued);
            code = codes.CodeOf(Cued);
            due = time + CueSeconds;
        }

        void EndTrial(string how, double time)
        {
            if (IsFlickering) Tell(how, time);
            Cued = null;
            IsFlickering = false;
            due = time + PauseSeconds;
        }

        void Tell(string type, double time) =>
            connection.Send(type, new Fields { ["tag"] = code, ["time"] = time }, repeat: true);
    }
}
