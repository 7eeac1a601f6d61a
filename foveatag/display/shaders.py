"""GLSL 3.30 core. Every draw is a batch of rectangles, each with four numbers of its own."""

RECTANGLES = """
#version 330 core
uniform vec2 framebuffer_size;
in vec4 box;     // left, top, width, height in pixels
in vec4 values;
flat out vec4 own;
out vec2 place;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    place = (box.xy + corner * box.zw) / framebuffer_size;
    gl_Position = vec4(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.0, 1.0);
    own = values;
}
"""

COPY = """
#version 330 core
uniform sampler2D off;
in vec2 place;
out vec4 colour;

void main() {
    colour = texture(off, place);
}
"""

# The alpha of `on` tells which layer owns a pixel; own.x is the layer being drawn.
SWITCH_ON = """
#version 330 core
uniform sampler2D on;
flat in vec4 own;
in vec2 place;
out vec4 colour;

void main() {
    colour = texture(on, place);
    if (abs(colour.a * 255.0 - own.x) > 0.5) discard;
    colour.a = 1.0;
}
"""

# As above, for a level own.y between 0 and 1.
MIX = """
#version 330 core
uniform sampler2D off;
uniform sampler2D on;
flat in vec4 own;
in vec2 place;
out vec4 colour;

vec3 to_linear(vec3 srgb) {
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb));
}

vec3 to_srgb(vec3 light) {
    vec3 curved = 1.055 * pow(max(light, 1e-6), vec3(1.0 / 2.4)) - 0.055;
    return mix(light * 12.92, curved, step(0.0031308, light));
}

void main() {
    vec4 lit = texture(on, place);
    if (abs(lit.a * 255.0 - own.x) > 0.5) discard;
    vec3 light = mix(to_linear(texture(off, place).rgb), to_linear(lit.rgb), own.y);
    colour = vec4(to_srgb(light), 1.0);
}
"""

FILL = """
#version 330 core
flat in vec4 own;
out vec4 colour;

void main() {
    colour = own / 255.0;
}
"""
