// For three.js: the traced picture, premultiplied. three maps its tones, so that it has the look of three's own.
uniform sampler2D picture;
uniform float opacity;
uniform vec4 underlay; // A colour behind it, which is not tone mapped, as a clear colour is not.
varying vec2 vUv;

void main() {
  vec4 traced = texture2D(picture, vUv);
  // Tones are mapped with straight alpha, which cannot hold more light than cover. So a highlight on glass brings its own.
  float cover = min(max(max(traced.r, traced.g), max(traced.b, traced.a)), 1.0);
  gl_FragColor = vec4(traced.rgb / max(cover, 1e-4), 1.0);
  #include <tonemapping_fragment>
  #include <colorspace_fragment>
  gl_FragColor = opacity * mix(linearToOutputTexel(vec4(underlay.rgb, 1.0)) * underlay.a, gl_FragColor, cover);
}
