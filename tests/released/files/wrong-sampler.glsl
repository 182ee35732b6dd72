vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v + vec3(0.2 * u, 1.0); }
