"""GLSL 3.30 core. Every draw is a batch of rectangles, each with four numbers of its own.

The textures of looks have the framebuffer's size. Their alpha tells which layer owns a pixel.
"""

from foveatag.stimulus import carrier, moving
from foveatag.stimulus.detail import shading

_RECTANGLES = """
#version 330 core
uniform vec2 framebuffer_size;
uniform float upwards;  // 1 in a window, whose first row is at the bottom; -1 on a texture
in vec4 box;            // left, top, width, height in pixels
in vec4 values;
flat out vec4 own;
out vec2 place;

vec2 place_corner() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    place = (box.xy + corner * box.zw) / framebuffer_size;
    gl_Position = vec4(2.0 * place.x - 1.0, upwards * (1.0 - 2.0 * place.y), 0.0, 1.0);
    own = values;
    return corner;
}
"""

RECTANGLES = _RECTANGLES + "void main() { place_corner(); }"

# own.zw is the size of the surround in pixels, which may reach a little past the box.
MOVING_RECTANGLES = (
    _RECTANGLES
    + f"const float TILE = {carrier.TILE}.0;"
    + """
uniform mat3x2 to_texels;
out vec2 in_mask, in_surround, in_tile;

void main() {
    in_mask = place_corner();
    vec2 pixels = in_mask * box.zw;
    in_surround = pixels / values.zw;
    in_tile = (to_texels * vec3(pixels - 0.5, 1.0) + 0.5) / TILE;
}
"""
)

# own.x is the layer being drawn. The polynomials follow sRGB to a twentieth of an 8-bit step, and
# cost software OpenGL much less than pow() does.
_PRELUDE = """
#version 330 core
flat in vec4 own;
in vec2 place;

bool is_anothers(float owner) {
    return abs(owner * 255.0 - own.x) > 0.5;
}

vec3 to_linear(vec3 s) {
    vec3 curved = 0.001047 + s * (0.028395 + s * (0.560421 + s * (0.526422 - 0.11674 * s)));
    return mix(s * (1.0 / 12.92), curved, greaterThan(s, vec3(0.04045)));
}

vec3 to_srgb(vec3 light) {
    vec3 root = sqrt(sqrt(max(light, 0.0)));
    vec3 curved = -0.07176 + root * (0.255793 + root * (0.952577 - 0.136825 * root));
    return mix(light * 12.92, curved, greaterThan(light, vec3(0.0031308)));
}
"""

COPY = (
    _PRELUDE
    + """
uniform sampler2D picture;
out vec4 colour;

void main() {
    colour = vec4(texture(picture, place).rgb, 1.0);
}
"""
)

SHOW = (
    _PRELUDE
    + """
uniform sampler2D look;
out vec4 colour;

void main() {
    colour = texture(look, place);
    if (is_anothers(colour.a)) discard;
    colour.a = 1.0;
}
"""
)

# own.y is a level between 0 and 1.
MIX = (
    _PRELUDE
    + """
uniform sampler2D off;
uniform sampler2D on;
out vec4 colour;

void main() {
    vec4 lit = texture(on, place);
    if (is_anothers(lit.a)) discard;
    vec3 light = mix(to_linear(texture(off, place).rgb), to_linear(lit.rgb), own.y);
    colour = vec4(to_srgb(light), 1.0);
}
"""
)

FILL = """
#version 330 core
flat in vec4 own;
out vec4 colour;

void main() {
    colour = own / 255.0;
}
"""

# `stimulus.shading.Shading`, line for line.
_SHADING = (
    _PRELUDE
    + f"""
const float MAX_CONTRAST = {shading.MAX_CONTRAST}, BRIGHTEST = {shading.BRIGHTEST};
const float KNEE = {shading.KNEE}, GRAY = {shading.GRAY};
const float HIGHLIGHT = {moving.HIGHLIGHT};
const vec2 TONING = vec2{moving.TONING}, FLICKERING = vec2{moving.FLICKERING};
"""
    + """
uniform float depth, dim, floor_light;
uniform vec4 paint;  // Its alpha is 1 for an overlay.
uniform sampler2D picture, mask, surround;
in vec2 in_mask, in_surround, in_tile;

float luminance(vec3 light) { return dot(light, vec3(0.2126, 0.7152, 0.0722)); }

float brightest_channel(vec3 light) { return max(light.r, max(light.g, light.b)); }

float contrast_at(float light) {
    return min(depth * sqrt(1.0 + dim / min(light, BRIGHTEST)), MAX_CONTRAST);
}

vec3 make_room(vec3 light, bool lift) {
    float y = luminance(light);
    float lifted = sqrt(y * y + floor_light * floor_light);
    if (lift) light = (light + GRAY) * (lifted / (y + GRAY));
    float ceiling = 1.0 / (1.0 + contrast_at(lifted));
    float knee = KNEE * ceiling, peak = max(brightest_channel(light), 1e-6);
    float over = max(peak - knee, 0.0);
    float rolled = peak - over
        + over / (1.0 + over * (1.0 / (ceiling - knee) - 1.0 / (1.0 - knee)));
    return light * (min(rolled, ceiling) / peak);
}

vec3 toned(vec3 light, vec3 look, float blurred_mask) {
    return mix(light, look, smoothstep(TONING.x, TONING.y, blurred_mask));
}

vec4 owned(vec3 light) { return vec4(to_srgb(light), own.x / 255.0); }
"""
)

# These two follow `stimulus.moving.MovingLayer`.
BUILD_FLICKER = (
    _SHADING
    + """
uniform sampler2D tile;
layout(location = 0) out vec4 off_colour;
layout(location = 1) out vec4 on_colour;

void main() {
    vec4 frame = texture(picture, place), around = texture(surround, in_surround);
    float carrier = 2.0 * texture(tile, in_tile).r - 1.0;
    if (texture(mask, in_mask).r == 0.0) discard;
    vec3 light = to_linear(mix(frame.rgb, paint.rgb, paint.a));
    float ground = luminance(make_room(to_linear(around.rgb), true));
    float amplitude = ground * contrast_at(ground);

    vec3 off = make_room(light, true);
    float y = luminance(off);
    float fitted = clamp(y, amplitude / MAX_CONTRAST, HIGHLIGHT * ground);
    off = off * min(fitted / y, 1.0) + max(fitted - y, 0.0);
    float contrast = amplitude / fitted;
    off /= max(brightest_channel(off) * (1.0 + contrast), 1.0);

    vec3 swing = off * (contrast * carrier * smoothstep(FLICKERING.x, FLICKERING.y, around.a));
    off = toned(light, off, around.a);
    off_colour = owned(off);
    on_colour = owned(off + swing);
}
"""
)

BUILD_REST = (
    _SHADING
    + """
out vec4 colour;

void main() {
    vec4 frame = texture(picture, place);
    float blurred_mask = texture(surround, in_surround).a;
    if (texture(mask, in_mask).r == 0.0) discard;
    vec3 light = to_linear(mix(frame.rgb, paint.rgb, paint.a));
    colour = owned(toned(light, make_room(light, false), blurred_mask));
}
"""
)
