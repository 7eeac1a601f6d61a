// The look of a tag, as foveatag.stimulus.detail.shading defines it. Nothing here needs Unity.
#ifndef FOVEATAG_INCLUDED
#define FOVEATAG_INCLUDED

// Linear `light` at a `level` from 0 to 1, or at rest if that is negative. `carrier` runs from
// -1 to 1, and `shading` is depth, dim and floor.
float3 FoveatagShade(float3 light, float carrier, float level, float3 shading)
{
    const float maxContrast = 0.99, brightest = 0.6, knee = 0.6, gray = 0.002;
    light = saturate(light);
    float own = dot(light, float3(0.2126, 0.7152, 0.0722));
    float lifted = length(float2(own, shading.z));
    if (level >= 0) light = (light + gray) * lifted / (own + gray);
    float contrast = min(shading.x * sqrt(1 + shading.y / min(lifted, brightest)), maxContrast);
    float top = 1 / (1 + contrast);
    float bend = knee * top;
    float peak = max(max(light.r, light.g), max(light.b, 1e-6));
    float over = max(peak - bend, 0);
    float rolled = peak - over + over / (1 + over * (1 / (top - bend) - 1 / (1 - bend)));
    return light * min(rolled, top) / peak * (1 + max(level, 0) * contrast * carrier);
}

// Where to sample the tile, for an offset from the tag's centre in pixels or radians.
float2 FoveatagTileUv(float2 offset, float texelsPerUnit)
{
    return (offset * texelsPerUnit + 0.5) / 256;
}

// For a headset: the radians right of and above the tag's centre at which the eye sees `place`.
float2 FoveatagAngles(float3 eye, float3 centre, float3 place)
{
    float3 ahead = normalize(centre - eye);
    float3 right = normalize(cross(float3(0, 1, 1e-4), ahead));
    float3 ray = place - eye;
    float3 seen = float3(dot(ray, right), dot(ray, cross(ahead, right)), dot(ray, ahead));
    return float2(atan2(seen.x, seen.z), atan2(seen.y, length(seen.xz)));
}

#endif
