using Foveatag.Core;
using UnityEngine;
using UnityEngine.Events;

namespace Foveatag
{
    /// <summary>Mirrors the wearer's expression on a face, from the `unity` output's lines.</summary>
    [AddComponentMenu("foveatag/PhysioHMD Avatar")]
    public sealed class PhysioHmdAvatar : MonoBehaviour
    {
        const float SilenceSeconds = 1;

        public string host = "127.0.0.1";
        public int port = 6789, controlPort = 6790;
        [Tooltip("Its blend shapes that are named in Expressions follow the wearer.")]
        public SkinnedMeshRenderer face;
        public string[] expressions = { "happy", "sad", "angry" };
        public float blendSeconds = 0.2f;
        public UnityEvent<string> onExpression = new UnityEvent<string>();
        [Tooltip("In µS. It rises with arousal.")]
        public UnityEvent<float> onSkinConductance = new UnityEvent<float>();

        PhysioHmd input;
        float heardAt = float.NegativeInfinity;

        /// <summary>Null while no lines come.</summary>
        public PhysioLine Latest { get; private set; }

        void OnEnable() => input = new PhysioHmd(host, port, controlPort);

        void Update()
        {
            string before = Latest?.Expression;
            PhysioLine line = input?.Read();
            if (line != null || Time.unscaledTime - heardAt > SilenceSeconds)
            {
                Latest = line;
                heardAt = Time.unscaledTime;
                if (line == null) input?.Start();
                else onSkinConductance.Invoke((float)line.SkinConductance);
            }
            if (Latest?.Expression != before) onExpression.Invoke(Latest?.Expression ?? "unknown");
            if (!face) return;
            foreach (string expression in expressions)
            {
                int shape = face.sharedMesh.GetBlendShapeIndex(expression);
                if (shape < 0) continue;
                float wanted = expression == Latest?.Expression ? 100 : 0, step = 100 * Time.unscaledDeltaTime / blendSeconds;
                face.SetBlendShapeWeight(shape, Mathf.MoveTowards(face.GetBlendShapeWeight(shape), wanted, step));
            }
        }

        void OnDisable()
        {
            input?.Stop();
            input?.Dispose();
            input = null;
        }
    }
}
