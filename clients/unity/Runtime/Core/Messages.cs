using System;
using System.Linq;

namespace Foveatag.Core
{
    /// <summary>The server's state.</summary>
    public sealed class Status
    {
        /// <summary>"uncalibrated", "calibrating", "fitting" or "ready".</summary>
        public readonly string State;
        /// <summary>Whether the amplifier sends EEG.</summary>
        public readonly bool HasSignal;
        public readonly int TagCount, TrialsDone, TrialCount;
        internal readonly string Run;
        internal readonly double? CalibrationId;

        internal Status(Json message)
        {
            State = message["state"].Text;
            HasSignal = message["signal"].IsTrue;
            TagCount = (int)(message["n_tags"].Number ?? 0);
            TrialsDone = (int)(message["trials_done"].Number ?? 0);
            TrialCount = (int)(message["n_trials"].Number ?? 0);
            Run = message["run"].Text;
            CalibrationId = message["calibration_id"].Number;
        }
    }

    /// <summary>How well a calibration went, by trials that were left out of the fit.</summary>
    public sealed class Grade
    {
        /// <summary>"excellent", "good", "fair" or "poor". Null if it failed; the advice says why.</summary>
        public readonly string Name;
        public readonly double? Accuracy;
        public readonly string Advice;

        internal Grade(Json message)
        {
            Name = message["grade"].Text;
            Accuracy = message["accuracy"].Number;
            Advice = string.Join(" ", message["advice"].Items.Select(line => line.Text));
        }

        internal Grade(string failure) { Advice = failure; }
    }

    /// <summary>The shader's numbers on one screen.</summary>
    public struct Shading
    {
        public double Depth, Dim, Floor, TexelsPerPixel;
        /// <summary>Which of the two carrier tiles to use.</summary>
        public bool Sharp;
    }

    /// <summary>The look that the server asks for, on any screen.</summary>
    public sealed class Stimulus
    {
        public const int Tile = 256, TexelsPerCycle = 12;

        readonly Json message;

        public Stimulus(Json message) { this.message = message; }

        public double BitRate => message["bit_rate"].Number ?? 0;

        /// <summary>What the server has measured, if that holds for a screen so many pixels wide.</summary>
        public double? PixelsPerDegree(int screenWidth)
        {
            var resolution = message["resolution"].Items;
            bool fits = resolution.Count == 0 || resolution[0].Number == screenWidth;
            return fits ? message["pixels_per_degree"].Number : null;
        }

        /// <summary>A screen that is too coarse for the carrier gets the finest that it can show.</summary>
        public Shading ShadingAt(double pixelsPerDegree)
        {
            var screens = message["screens"].Items;
            Func<Json, double> resolution = screen => screen["pixels_per_degree"].Number.Value;
            int row = screens.Count(screen => resolution(screen) <= pixelsPerDegree);
            Json below = screens[Math.Max(row - 1, 0)], above = screens[Math.Min(row, screens.Count - 1)];
            double span = above["sharp"].IsTrue == below["sharp"].IsTrue ? resolution(above) - resolution(below) : 0;
            double share = span > 0 ? (pixelsPerDegree - resolution(below)) / span : 0;
            Func<string, double> between = key => (1 - share) * below[key].Number.Value + share * above[key].Number.Value;
            double wanted = message["carrier_cpd"].Number.Value / pixelsPerDegree;
            return new Shading
            {
                Depth = between("depth"),
                Dim = between("dim"),
                Floor = message["floor"].Number.Value,
                Sharp = below["sharp"].IsTrue,
                TexelsPerPixel = TexelsPerCycle * Math.Min(wanted, message["max_cycles_per_pixel"].Number.Value),
            };
        }
    }
}
