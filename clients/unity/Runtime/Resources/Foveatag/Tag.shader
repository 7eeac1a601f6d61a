// A texture and a colour, lit from the viewer, with the stimulus. It has no LightMode tag, so that
// both the built-in pipeline and URP draw it.
Shader "foveatag/Tag"
{
    Properties
    {
        _MainTex ("Texture", 2D) = "white" {}
        _Color ("Colour", Color) = (1, 1, 1, 1)
        [HideInInspector] _FoveatagLevel ("Level", Float) = -1
    }
    SubShader
    {
        // Batching would merge tags, which each have a level of their own.
        Tags { "RenderType" = "Opaque" "DisableBatching" = "True" }
        Pass
        {
            CGPROGRAM
            #pragma vertex Vertex
            #pragma fragment Fragment
            #pragma target 3.5
            #pragma multi_compile_instancing
            #include "UnityCG.cginc"
            #include "Foveatag.hlsl"

            sampler2D _MainTex, _FoveatagTile;
            float4 _MainTex_ST, _Color, _FoveatagShading, _FoveatagCentre;
            float _FoveatagLevel, _FoveatagInHeadset;

            struct Varyings
            {
                float4 position : SV_POSITION;
                float2 uv : TEXCOORD0;
                float3 world : TEXCOORD1;
                float3 normal : TEXCOORD2;
                UNITY_VERTEX_OUTPUT_STEREO
            };

            Varyings Vertex(appdata_base v)
            {
                Varyings o;
                UNITY_SETUP_INSTANCE_ID(v);
                UNITY_INITIALIZE_OUTPUT(Varyings, o);
                UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(o);
                o.position = UnityObjectToClipPos(v.vertex);
                o.uv = TRANSFORM_TEX(v.texcoord, _MainTex);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                o.normal = UnityObjectToWorldNormal(v.normal);
                return o;
            }

            float2 OnScreen(float3 world)
            {
                float4 projected = UnityWorldToClipPos(world);
                return projected.w > 1e-3 ? 0.5 * _ScreenParams.xy * projected.xy / projected.w : float2(0, 0);
            }

            float4 Fragment(Varyings i) : SV_Target
            {
                UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(i);
                float3 light = (tex2D(_MainTex, i.uv) * _Color).rgb;
                #ifdef UNITY_COLORSPACE_GAMMA
                light = float3(GammaToLinearSpaceExact(light.r), GammaToLinearSpaceExact(light.g), GammaToLinearSpaceExact(light.b));
                #endif
                light *= 0.5 + 0.5 * saturate(dot(normalize(i.normal), normalize(_WorldSpaceCameraPos - i.world)));
                float2 offset = _FoveatagInHeadset > 0.5
                    ? FoveatagAngles(_WorldSpaceCameraPos, _FoveatagCentre.xyz, i.world)
                    : OnScreen(i.world) - OnScreen(_FoveatagCentre.xyz);
                float carrier = 2 * tex2D(_FoveatagTile, FoveatagTileUv(offset, _FoveatagShading.w)).r - 1;
                light = FoveatagShade(light, carrier, _FoveatagLevel, _FoveatagShading.xyz);
                #ifdef UNITY_COLORSPACE_GAMMA
                light = float3(LinearToGammaSpaceExact(light.r), LinearToGammaSpaceExact(light.g), LinearToGammaSpaceExact(light.b));
                #endif
                return float4(light, 1);
            }
            ENDCG
        }
    }
    Fallback "VertexLit"
}
