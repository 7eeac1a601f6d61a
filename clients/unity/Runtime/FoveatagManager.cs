using System.Collections.Generic;
using Foveatag.Core;
using UnityEngine;
using UnityEngine.Events;

namespace Foveatag
{
    /// <summary>One for each scene. It talks to `foveatag serve`, and has every tag drawn.</summary>
    [DefaultExecutionOrder(10000), DisallowMultipleComponent, AddComponentMenu("foveatag/Manager")]
    public sealed class FoveatagManager : MonoBehaviour
    {
        internal static readonly List<FoveatagTag> Tags = new List<FoveatagTag>();

        public string host = "127.0.0.1";
        public int port = 6801;
        [Tooltip("By default the main camera.")]
        public Camera viewer;
        [Tooltip("Of a flat screen. With 0, the server's screen profile holds, or else 37.8.")]
        public float pixelsPerDegree;
        [Tooltip("What can hide a tag, by its collider.")]
        public LayerMask occluders = Physics.DefaultRaycastLayers;
        [Tooltip("In a headset, show this photosensitivity notice yourself, then call Agree.")]
        public UnityEvent<string> onNotice = new UnityEvent<string>();

        readonly Texture2D[] tiles = new Texture2D[2];
        Json defaults;
        bool isAsking;
        double clockGap = double.PositiveInfinity;

        public Session Session { get; private set; }

        public void ShowNotice()
        {
            isAsking = true;
            onNotice.Invoke(defaults["notice"].Text);
        }

        /// <summary>The viewer has read the notice, so tags may flicker.</summary>
        public void Agree()
        {
            isAsking = false;
            Session.Consent = true;
        }

        /// <summary>Stop all flicker, as Esc does. In a headset, give this a button.</summary>
        public void StopFlicker()
        {
            isAsking = Session.Consent = false;
            Session.CancelCalibration();
        }

        void Awake()
        {
            defaults = Json.Parse(Resources.Load<TextAsset>("Foveatag/defaults").text);
            byte[] texels = Resources.Load<TextAsset>("Foveatag/carrier").bytes;
            for (int at = 0; at < tiles.Length; at++)
            {
                tiles[at] = new Texture2D(Stimulus.Tile, Stimulus.Tile, TextureFormat.R8, false, true);
                tiles[at].SetPixelData(texels, 0, at * Stimulus.Tile * Stimulus.Tile);
                tiles[at].Apply();
            }
            Session = new Session(() => Time.realtimeSinceStartupAsDouble, host, port);
            Session.Message += message =>
            {
                if (message["type"].Text == "error") Debug.LogWarning("foveatag: " + message["message"].Text);
            };
        }

        void Start() => ShowNotice();

        void LateUpdate()
        {
            Camera eye = viewer ? viewer : Camera.main;
            if (!eye) return;
            foreach (var each in Tags) each.Locate(Session, eye, occluders);
            Session.Update(FrameTime());
            Stimulus stimulus = Session.Stimulus ?? new Stimulus(defaults["stimulus"]);
            float density = PixelsPerDegreeOf(eye, stimulus);
            Shading shading = stimulus.ShadingAt(density);
            float texelsPerUnit = (float)shading.TexelsPerPixel * (eye.stereoEnabled ? density * Mathf.Rad2Deg : 1);
            Shader.SetGlobalTexture("_FoveatagTile", tiles[shading.Sharp ? 0 : 1]);
            Shader.SetGlobalVector("_FoveatagShading", new Vector4((float)shading.Depth, (float)shading.Dim, (float)shading.Floor, texelsPerUnit));
            Shader.SetGlobalFloat("_FoveatagInHeadset", eye.stereoEnabled ? 1 : 0);
            foreach (var each in Tags) each.Draw();
        }

        /// <summary>The frame's start, which keeps the screen's beat, moved onto the real-time clock.</summary>
        double FrameTime()
        {
            double gap = Time.realtimeSinceStartupAsDouble - Time.unscaledTimeAsDouble;
            if (gap < clockGap || gap > clockGap + 0.5) clockGap = gap;
            return Time.unscaledTimeAsDouble + clockGap;
        }

        float PixelsPerDegreeOf(Camera eye, Stimulus stimulus)
        {
            if (eye.stereoEnabled)
                return eye.GetStereoProjectionMatrix(Camera.StereoscopicEye.Left).m00 * eye.pixelWidth / 2 * Mathf.Deg2Rad;
            if (pixelsPerDegree > 0) return pixelsPerDegree;
            return (float)(stimulus.PixelsPerDegree(Screen.currentResolution.width) ?? defaults["pixels_per_degree"].Number.Value);
        }

        void OnGUI()
        {
            if (Event.current.type == EventType.KeyDown && Event.current.keyCode == KeyCode.Escape) StopFlicker();
            if (!isAsking) return;
            GUILayout.BeginArea(new Rect(Screen.width / 2 - 220, Screen.height / 2 - 90, 440, 180), GUI.skin.box);
            GUILayout.Label(defaults["notice"].Text + " Esc stops the flicker at any time.");
            if (GUILayout.Button("No flicker")) StopFlicker();
            if (GUILayout.Button("Go on")) Agree();
            GUILayout.EndArea();
        }

        void OnDestroy()
        {
            Session?.Dispose();
            foreach (var tile in tiles) Destroy(tile);
        }
    }
}
