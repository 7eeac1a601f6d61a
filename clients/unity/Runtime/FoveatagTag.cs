using Foveatag.Core;
using UnityEngine;
using UnityEngine.Events;

namespace Foveatag
{
    /// <summary>Makes an object selectable by a look.</summary>
    [RequireComponent(typeof(Renderer)), DisallowMultipleComponent, AddComponentMenu("foveatag/Tag")]
    public sealed class FoveatagTag : MonoBehaviour
    {
        static readonly int Level = Shader.PropertyToID("_FoveatagLevel");
        static readonly int Centre = Shader.PropertyToID("_FoveatagCentre");

        [Tooltip("What rules and recordings call it. By default the object's name.")]
        public string tagName;
        [Tooltip("Turn this off if its own shader includes Foveatag.hlsl.")]
        public bool replaceMaterials = true;
        public UnityEvent onTriggered = new UnityEvent();
        public UnityEvent onMaintained = new UnityEvent();
        public UnityEvent onReleased = new UnityEvent();
        public UnityEvent<float> onConfidence = new UnityEvent<float>();

        Renderer surface;
        Material[] ownMaterials, tagMaterials;
        MaterialPropertyBlock properties;
        Session session;

        internal Tag State { get; private set; }
        internal Bounds Bounds => surface.bounds;

        internal void Locate(Session current, Camera eye, LayerMask occluders)
        {
            if (session != current) Join(current);
            Vector3 from = eye.transform.position, centre = Bounds.center;
            var view = GeometryUtility.CalculateFrustumPlanes(eye);
            bool isInView = surface.enabled && GeometryUtility.TestPlanesAABB(view, Bounds);
            RaycastHit hit;
            bool isCovered = Physics.Linecast(from, centre, out hit, occluders, QueryTriggerInteraction.Ignore)
                && !hit.collider.transform.IsChildOf(transform) && !transform.IsChildOf(hit.collider.transform);
            State.Eccentricity = isInView && !isCovered ? Vector3.Angle(eye.transform.forward, centre - from) : (double?)null;
        }

        internal void Draw()
        {
            surface.GetPropertyBlock(properties);
            properties.SetFloat(Level, (float)(State?.Level ?? -1));
            properties.SetVector(Centre, Bounds.center);
            surface.SetPropertyBlock(properties);
        }

        void Join(Session current)
        {
            session = current;
            State = session.Add(string.IsNullOrEmpty(tagName) ? name : tagName);
            State.Triggered += onTriggered.Invoke;
            State.Maintained += onMaintained.Invoke;
            State.Released += onReleased.Invoke;
            State.ConfidenceChanged += confidence => onConfidence.Invoke((float)confidence);
        }

        static Material WithStimulus(Material own)
        {
            var material = new Material(Resources.Load<Shader>("Foveatag/Tag"));
            if (!own) return material;
            if (own.HasProperty("_Color") || own.HasProperty("_BaseColor")) material.color = own.color;
            if (!own.HasProperty("_MainTex") && !own.HasProperty("_BaseMap")) return material;
            material.mainTexture = own.mainTexture;
            material.mainTextureScale = own.mainTextureScale;
            material.mainTextureOffset = own.mainTextureOffset;
            return material;
        }

        void OnEnable()
        {
            surface = GetComponent<Renderer>();
            properties = new MaterialPropertyBlock();
            ownMaterials = surface.sharedMaterials;
            tagMaterials = replaceMaterials ? System.Array.ConvertAll(ownMaterials, WithStimulus) : null;
            surface.sharedMaterials = tagMaterials ?? ownMaterials;
            FoveatagManager.Tags.Add(this);
            Draw();
        }

        void OnDisable()
        {
            FoveatagManager.Tags.Remove(this);
            session?.Remove(State);
            session = null;
            State = null;
            Draw();
            surface.sharedMaterials = ownMaterials;
            foreach (var material in tagMaterials ?? new Material[0]) Destroy(material);
        }
    }
}
